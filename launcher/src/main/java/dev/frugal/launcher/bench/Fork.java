package dev.frugal.launcher.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.frugal.launcher.io.Failure;
import dev.frugal.launcher.run.DeepStack;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The main class of a JVM that {@link PeakTrial} starts. It reads jobs from one file, and writes its findings to another. */
public final class Fork {
    record Job(
            List<Subject> subjects,
            List<String> plugins,
            int iterations,
            int millis,
            long allowedMillis,
            int leastRounds) {}

    /** For each job, each subject's rounds, or the reason why there are none. */
    record Findings(
            List<List<List<Round>>> rounds, @Nullable String failure) {}

    private Fork() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        ObjectMapper json = new ObjectMapper();
        List<Job> jobs = List.of(json.readValue(new File(args[0]), Job[].class));
        List<URL> plugins = new ArrayList<>();
        for (String jar : jobs.stream().flatMap(job -> job.plugins().stream()).toList()) {
            plugins.add(Path.of(jar).toUri().toURL());
        }
        Findings[] findings = {new Findings(List.of(), "the measuring stopped short")};
        Thread.currentThread()
                .setContextClassLoader(new URLClassLoader(plugins.toArray(new URL[0]), Fork.class.getClassLoader()));
        DeepStack.run(() -> findings[0] = measure(jobs));
        json.writeValue(new File(args[1]), findings[0]);
        System.exit(0);
    }

    private static Findings measure(List<Job> jobs) {
        try {
            return new Findings(jobs.stream().map(job -> new Rounds(job).take()).toList(), null);
        } catch (Failure | IllegalArgumentException e) {
            return new Findings(List.of(), e.getMessage());
        } catch (OutOfMemoryError e) {
            return new Findings(List.of(), Failure.OUT_OF_MEMORY);
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            return new Findings(List.of(), "internal error: " + e);
        }
    }
}
