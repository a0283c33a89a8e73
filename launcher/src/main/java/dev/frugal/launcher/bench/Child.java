package dev.frugal.launcher.bench;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A process that has ended.
 *
 * @param output a digest of what it printed
 * @param errors the start of what it wrote to stderr
 */
record Child(int status, long nanos, String output, String errors) {
    private static final int ERRORS_SHOWN = 2000;

    /** The command that starts a JVM like this one. */
    static List<String> java(List<String> moreOptions, String main) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(moreOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main));
        return command;
    }

    /** Runs a command with empty input. If this JVM is told to stop, so is the command. */
    static Child run(List<String> command) throws IOException {
        try (Scratch errors = new Scratch(".err")) {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectError(errors.path().toFile())
                    .start();
            Thread reaper = new Thread(process::destroyForcibly);
            Runtime.getRuntime().addShutdownHook(reaper);
            process.getOutputStream().close();
            Digest output = new Digest();
            process.getInputStream().transferTo(output);
            int status = process.onExit().join().exitValue();
            long nanos = System.nanoTime() - start;
            try {
                Runtime.getRuntime().removeShutdownHook(reaper);
            } catch (IllegalStateException stopping) {
                // Blocks until this JVM has ended, so that the command's death is not reported as its failure.
                Runtime.getRuntime().exit(status);
            }
            try (InputStream in = Files.newInputStream(errors.path())) {
                return new Child(
                        status,
                        nanos,
                        output.take(),
                        new String(in.readNBytes(ERRORS_SHOWN), StandardCharsets.UTF_8).strip());
            }
        }
    }

    /** How it ended, to follow a colon. */
    String trouble() {
        return "exit status " + status + (errors.isEmpty() ? "" : "\n" + errors);
    }
}
