package dev.frugal.launcher.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.launcher.io.Failure;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Times warm subjects, all in the same JVMs.
 *
 * @param plugins the jars whose passes the subjects may name
 * @param iterations each subject's turns in a round
 * @param millis the length of a turn
 */
public record PeakTrial(List<Subject> subjects, List<Path> plugins, int iterations, int millis) implements Trial {
    public static final int ITERATIONS = 20;
    public static final int MILLIS = 5;

    /** Subjects under the default settings. */
    public PeakTrial(List<Subject> subjects) {
        this(subjects, List.of(), ITERATIONS, MILLIS);
    }

    @Override
    public String program() {
        return subjects.getFirst().name();
    }

    @Override
    public List<String> labels() {
        return subjects.stream().map(Subject::label).toList();
    }

    @Override
    public List<List<Round>> fork(Duration allowance, int leastRounds) {
        return run(program(), List.of(job(allowance, leastRounds))).getFirst();
    }

    /** Takes some rounds of each trial in turn, all in one JVM, so that Graal has to warm up only once. */
    public static List<List<List<Round>>> inOneJvm(List<PeakTrial> trials, int rounds) {
        return run(
                trials.stream().map(PeakTrial::program).distinct().collect(Collectors.joining(", ")),
                trials.stream().map(trial -> trial.job(Duration.ZERO, rounds)).toList());
    }

    private Fork.Job job(Duration allowance, int leastRounds) {
        List<String> jars =
                plugins.stream().map(jar -> jar.toAbsolutePath().toString()).toList();
        return new Fork.Job(subjects, jars, iterations, millis, allowance.toMillis(), leastRounds);
    }

    private static List<List<List<Round>>> run(String programs, List<Fork.Job> jobs) {
        ObjectMapper json = new ObjectMapper();
        try (Scratch question = new Scratch(".json");
                Scratch answer = new Scratch(".json")) {
            json.writeValue(question.path().toFile(), jobs);
            List<String> command = Child.java(options(jobs.size()), Fork.class.getName());
            // bin/frugal holds C2 back for the sake of short runs, which here would only put off the peak.
            command.removeIf(option -> option.matches("-XX:Tier4\\w+Threshold=.*"));
            command.addAll(List.of(question.path().toString(), answer.path().toString()));
            Child child = Child.run(command);
            if (child.status() != 0) {
                throw new Failure(
                        Failure.FAULTY_PROGRAM, "the JVM that measured " + programs + " failed: " + child.trouble());
            }
            Fork.Findings findings = json.readValue(answer.path().toFile(), Fork.Findings.class);
            if (findings.failure() != null) {
                throw new Failure(Failure.FAULTY_PROGRAM, findings.failure());
            }
            return findings.rounds();
        } catch (IOException e) {
            throw new Failure(Failure.FAULTY_PROGRAM, "cannot exchange files with the forked JVM: " + e.getMessage());
        }
    }

    private static List<String> options(int programs) {
        List<String> options = new ArrayList<>(fixedHeap(
                ManagementFactory.getRuntimeMXBean().getInputArguments(),
                Runtime.getRuntime().maxMemory()));
        // Graal is Java code here. Left alone, C2 would spend many seconds on it before turning to the program.
        // Only several programs earn that back.
        if (programs == 1) {
            options.addAll(
                    List.of("-XX:CompileCommand=quiet", "-XX:CompileCommand=MaxNodeLimit,jdk.graal.compiler.*::*,1"));
        }
        return options;
    }

    /**
     * A heap that grows, or has pages that were never touched, slows a program that allocates for seconds on end. The size
     * is the limit that the user set, or else a gigabyte if the machine has that to spare.
     */
    static List<String> fixedHeap(List<String> given, long limit) {
        boolean chosen = given.stream().anyMatch(option -> option.matches("-Xmx.*|-XX:Max(HeapSize|RAM\\w*)=.*"));
        long megabytes = Math.min(limit >> 20, chosen ? Long.MAX_VALUE : 1024);
        return List.of("-Xms" + megabytes + "m", "-Xmx" + megabytes + "m", "-XX:+AlwaysPreTouch");
    }
}
