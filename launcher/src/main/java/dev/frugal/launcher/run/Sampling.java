package dev.frugal.launcher.run;

import dev.frugal.launcher.io.Console;
import dev.frugal.launcher.io.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Runs a program under Truffle's CPU sampler. The sampler writes to stdout unless it has a file, so it gets one. */
public final class Sampling {
    private Sampling() {}

    public static int run(Execution execution, Console console) {
        try {
            Path report = Files.createTempFile("frugal", ".txt");
            try {
                Map<String, String> options =
                        new HashMap<>(Map.of("cpusampler", "true", "cpusampler.OutputFile", report.toString()));
                options.putAll(execution.options());
                int status = new Execution(execution.input(), execution.arguments(), options).run(console);
                console.err().write(Files.readAllBytes(report));
                return status;
            } finally {
                Files.deleteIfExists(report);
            }
        } catch (IOException e) {
            throw Failure.usage("cannot keep the sampler's report in a temporary file: " + e.getMessage());
        }
    }
}
