package dev.frugal.tests.support;

import dev.frugal.launcher.Main;
import dev.frugal.launcher.io.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;

/** The outcome of a command line. */
public record Shell(int status, String out, String err) {
    /** Runs {@code frugal} in this JVM. */
    public static Shell frugal(Object... words) {
        return withInput("", words);
    }

    public static Shell withInput(String input, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try {
            int status = Main.run(
                    new Console(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, err),
                    Arrays.stream(words).map(Object::toString).toArray(String[]::new));
            return new Shell(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Runs a bash script in a folder, with the distribution's {@code frugal} on the path. */
    public static Shell script(Path folder, String script) {
        try {
            Path err = Files.createTempFile("frugal-test", ".err");
            try {
                ProcessBuilder builder = new ProcessBuilder("bash", "-c", script)
                        .directory(folder.toFile())
                        .redirectError(err.toFile());
                builder.environment()
                        .merge(
                                "PATH",
                                Places.LAUNCHER.getParent().toString(),
                                (old, bin) -> bin + File.pathSeparator + old);
                builder.environment().keySet().removeAll(Set.of("FRUGAL_MAIN", "FRUGAL_CLASSPATH"));
                builder.environment()
                        .putIfAbsent(
                                "FRUGAL_CACHE",
                                Places.ROOT.resolve("tests/target/cache").toString());
                Process process = builder.start();
                process.getOutputStream().close();
                String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                return new Shell(process.waitFor(), out, Files.readString(err));
            } finally {
                Files.delete(err);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
