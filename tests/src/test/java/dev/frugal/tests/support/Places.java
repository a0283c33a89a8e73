package dev.frugal.tests.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where the tests find the checkout, the distribution and the outside test suites. */
public final class Places {
    public static final Path ROOT = Path.of(System.getenv().getOrDefault("FRUGAL_ROOT", ".."))
            .toAbsolutePath()
            .normalize();
    public static final Path LAUNCHER = ROOT.resolve("launcher/target/frugal/frugal/bin/frugal");

    private Places() {}

    /** A small program that tests share. */
    public static Path input(String name) {
        return ROOT.resolve("tests/src/test/resources/inputs").resolve(name);
    }

    /** A path in the folder that FRUGAL_CORPUS names. The test is skipped without it. */
    public static Path corpus(String path) {
        String folder = System.getenv("FRUGAL_CORPUS");
        assumeTrue(folder != null, "FRUGAL_CORPUS does not name a folder of outside test suites");
        return Path.of(folder, path);
    }

    /** The files below a folder whose names match, in order. */
    public static List<Path> files(Path folder, String namePattern) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.getFileName().toString().matches(namePattern))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
