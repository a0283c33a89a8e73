package dev.frugal.launcher.bench;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.launcher.io.Failure;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Measures subjects with JMH, each fork in a fresh JVM. The subjects take turns, so that a slow spell of the machine
 * falls on all of them.
 *
 * @param plugins the jars whose passes the subjects may name
 */
public record Harness(int forks, int iterations, int millis, List<Path> plugins, Consumer<String> progress) {
    /** Measures subjects that must all compute the same, and checks that they do. */
    public List<Measurement> compare(List<Subject> subjects) {
        List<Measurement> measurements = new ArrayList<>();
        for (int fork = 0; fork < forks; fork++) {
            for (int s = 0; s < subjects.size(); s++) {
                Subject subject = subjects.get(s);
                progress.accept("[%d/%d] %s: %s, fork %d of %d"
                        .formatted(
                                fork * subjects.size() + s + 1,
                                forks * subjects.size(),
                                subject.name(),
                                subject.label(),
                                fork + 1,
                                forks));
                Measurement taken = fork(subject);
                if (fork == 0) {
                    measurements.add(taken);
                } else {
                    measurements.set(s, measurements.get(s).and(taken));
                }
                Measurement first = measurements.getFirst();
                if (!taken.result().equals(first.result())) {
                    throw new Failure(
                            Failure.FAULTY_PROGRAM,
                            "the results of " + subject.name() + " disagree: " + first.label() + " gives "
                                    + brief(first.result()) + ", but " + taken.label() + " gives "
                                    + brief(taken.result()));
                }
            }
        }
        return measurements;
    }

    private static String brief(String result) {
        return result.length() <= 100 ? result : "..." + result.substring(result.length() - 100);
    }

    private Measurement fork(Subject subject) {
        try {
            Path folder = Files.createTempDirectory("frugal-bench");
            try {
                new ObjectMapper()
                        .writeValue(folder.resolve(ProgramBenchmark.SUBJECT).toFile(), subject);
                return measure(subject, folder);
            } finally {
                Files.deleteIfExists(folder.resolve(ProgramBenchmark.SUBJECT));
                Files.deleteIfExists(folder.resolve(ProgramBenchmark.FINDINGS));
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new Failure(Failure.FAULTY_PROGRAM, "cannot exchange files with the forked JVM: " + e.getMessage());
        }
    }

    private Measurement measure(Subject subject, Path folder) throws IOException {
        List<String> jvm = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        jvm.addAll(List.of(
                "-Xss256m",
                "-Dfrugal.plugins="
                        + plugins.stream()
                                .map(entry -> entry.toAbsolutePath().toString())
                                .collect(joining(File.pathSeparator))));
        // Graal is Java code here. Left alone, C2 would spend many seconds on it before turning to the program.
        jvm.addAll(List.of("-XX:CompileCommand=quiet", "-XX:CompileCommand=MaxNodeLimit,jdk.graal.compiler.*::*,1"));
        RunResult run = null;
        String trouble = "";
        try {
            run = new Runner(new OptionsBuilder()
                            .include(ProgramBenchmark.class.getName())
                            .param("folder", folder.toString())
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.NANOSECONDS)
                            .forks(1)
                            .jvmArgs(jvm.toArray(new String[0]))
                            .warmupIterations(2)
                            .warmupTime(TimeValue.milliseconds(millis))
                            .measurementIterations(iterations)
                            .measurementTime(TimeValue.milliseconds(millis))
                            .addProfiler(GCProfiler.class)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle();
        } catch (RunnerException e) {
            trouble = ": " + e.getMessage();
        }
        File file = folder.resolve(ProgramBenchmark.FINDINGS).toFile();
        ProgramBenchmark.Findings findings =
                file.exists() ? new ObjectMapper().readValue(file, ProgramBenchmark.Findings.class) : null;
        if (findings == null || findings.failed() || run == null) {
            throw new Failure(
                    Failure.FAULTY_PROGRAM,
                    subject.name() + " failed under " + subject.label()
                            + (findings == null ? trouble : ": " + findings.result()));
        }
        if (!findings.repeats()) {
            throw new Failure(
                    Failure.FAULTY_PROGRAM,
                    subject.name()
                            + " gives different results from call to call, so its runs cannot be checked against each other");
        }
        List<Double> times = run.getBenchmarkResults().iterator().next().getIterationResults().stream()
                .map(iteration -> iteration.getPrimaryResult().getScore())
                .toList();
        Result<?> allocated = run.getSecondaryResults().get("gc.alloc.rate.norm");
        return new Measurement(
                subject.label(),
                List.of(times),
                allocated == null ? 0 : allocated.getScore(),
                findings.optimizerNanos() / 1e6,
                findings.result(),
                findings.settled());
    }
}
