package dev.frugal.launcher.cli;

import dev.frugal.catalog.Catalog;
import dev.frugal.launcher.io.Failure;
import dev.frugal.pass.Pipeline;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import picocli.CommandLine.Option;

/** The {@code --plugin} option. */
final class Plugins {
    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with passes or cost models of your own.")
    List<Path> jars = new ArrayList<>();

    /** Makes the jars visible to this thread, and returns all that pipelines can then name. */
    Catalog load() {
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            try {
                new java.util.jar.JarFile(jar.toFile()).close();
                urls.add(jar.toUri().toURL());
            } catch (IOException e) {
                throw Failure.usage("cannot load the plug-in " + jar + ": "
                        + (Files.exists(jar) ? "it is not a jar" : "no such file"));
            }
        }
        if (!urls.isEmpty()) {
            Thread.currentThread()
                    .setContextClassLoader(
                            new URLClassLoader(urls.toArray(new URL[0]), Plugins.class.getClassLoader()));
        }
        try {
            return Catalog.load();
        } catch (ServiceConfigurationError | LinkageError | IllegalArgumentException e) {
            throw Failure.usage("cannot load a plug-in: " + e.getMessage());
        }
    }

    /**
     * A pipeline as a polyglot option. A preset keeps its name, since the tier treats it differently from a list. It needs
     * no check, so no pass has to load for it.
     */
    String option(String passes) {
        boolean preset = passes.equals("default") || passes.equals("none") || passes.equals("max");
        if (preset && !jars.isEmpty()) {
            load();
        }
        return preset ? passes : pipeline(passes).toString();
    }

    Pipeline pipeline(String passes) {
        Catalog catalog = load();
        try {
            return catalog.pipeline(passes);
        } catch (IllegalArgumentException e) {
            throw Failure.usage(String.valueOf(e.getMessage()));
        }
    }
}
