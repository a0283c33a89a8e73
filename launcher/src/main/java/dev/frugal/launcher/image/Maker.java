package dev.frugal.launcher.image;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Makes the runtime image and the AOT cache that {@code bin/frugal} starts from. It prints nothing that the user has to
 * see, since Frugal starts without them if this fails.
 */
public final class Maker {
    private static final int TRAINING_MINUTES = 5;
    private static final Set<String> JVM_VARIABLES = Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private Maker() {}

    /** The arguments are the entry's folder, the distribution's {@code lib}, and the options that the image will run with. */
    public static void main(String[] args) throws IOException {
        Path lib = Path.of(args[1]);
        List<String> options = List.of(args).subList(2, args.length);
        new Entry(Path.of(args[0])).fill(lib, (image, work) -> {
            Linker.link(List.of(lib.resolve("compiler"), lib.resolve("modules")), picocli(lib), work, image);
            train(image, work, options, image.resolve("frugal.aot"), List.of());
        });
    }

    private static Path picocli(Path lib) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "picocli-*.jar")) {
            return jars.iterator().next();
        }
    }

    /** Adds the cache for JavaScript to a whole image. It takes the same arguments, and needs GraalJS on the class path. */
    public static final class ForJavaScript {
        private ForJavaScript() {}

        public static void main(String[] args) throws IOException {
            List<String> options = List.of(args).subList(2, args.length);
            new Entry(Path.of(args[0]))
                    .add(
                            "js.aot",
                            (image, work) -> train(image, work, options, work.resolve("js.aot"), List.of("--js")));
        }
    }

    private static void train(Path image, Path work, List<String> options, Path cache, List<String> flags)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(image.resolve("bin/java").toString()));
        command.addAll(options);
        command.addAll(List.of(
                "-XX:AOTConfiguration=" + work.resolve("configuration"), "-cp", System.getProperty("java.class.path")));
        List<String> recording =
                new ArrayList<>(List.of("-XX:AOTMode=record", Training.class.getName(), work.toString()));
        recording.addAll(flags);
        run(command, recording, work);
        run(command, List.of("-XX:AOTMode=create", "-XX:AOTCache=" + cache), work);
        if (!Files.isRegularFile(cache)) {
            throw new IOException("the JVM wrote no AOT cache");
        }
    }

    private static void run(List<String> start, List<String> words, Path work) throws IOException {
        Path log = work.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(start))
                .directory(work.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.command().addAll(words);
        builder.environment().keySet().removeAll(JVM_VARIABLES);
        Process process = builder.start();
        try {
            if (!process.waitFor(TRAINING_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
                throw new IOException(
                        words.getFirst() + " failed:\n" + new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            }
        } catch (InterruptedException e) {
            throw new IOException(e);
        } finally {
            process.destroyForcibly();
        }
    }
}
