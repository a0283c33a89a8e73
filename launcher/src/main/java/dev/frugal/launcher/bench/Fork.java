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

/** The main class of a JVM that {@link PeakTrial} starts. It reads a job from one file, and writes its findings to another. */
public final class Fork {
    record Job(
            List<Subject> subjects,
            List<String> plugins,
            int iterations,
            int millis,
            long allowedMillis,
            int leastRounds) {}

    /** Each subject's rounds, or the reason why there are none. */
    record Findings(List<List<Round>> rounds, @Nullable String failure) {}

    private Fork() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        ObjectMapper json = new ObjectMapper();
        Job job = json.readValue(new File(args[0]), Job.class);
        List<URL> plugins = new ArrayList<>();
        for (String jar : job.plugins()) {
            plugins.add(Path.of(jar).toUri().toURL());
        }
        Findings[] findings = {new Findings(List.of(), "the measuring stopped short")};
        Thread.currentThread()
                .setContextClassLoader(new URLClassLoader(plugins.toArray(new URL[0]), Fork.class.getClassLoader()));
        DeepStack.run(() -> findings[0] = measure(job));
        json.writeValue(new File(args[1]), findings[0]);
        System.exit(0);
    }

    private static Findings measure(Job job) {
        try {
            return new Findings(new Rounds(job).take(), null);
        } catch (Failure | IllegalArgumentException e) {
            return new Findings(List.of(), e.getMessage());
        } catch (OutOfMemoryError e) {
            return new Findings(List.of(), Failure.OUT_OF_MEMORY);
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            return new Findings(List.of(), "internal error: " + e);
        }
    }
}
