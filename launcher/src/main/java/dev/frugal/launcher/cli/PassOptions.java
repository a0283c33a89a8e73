package dev.frugal.launcher.cli;

import dev.frugal.catalog.Catalog;
import dev.frugal.pass.Pipeline;
import java.util.Iterator;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose one pipeline. */
final class PassOptions {
    static final class Choices implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(Catalog.presets().keySet().stream(), Catalog.load().passes().keySet().stream())
                    .iterator();
        }
    }

    @Option(
            names = "--passes",
            paramLabel = "P",
            completionCandidates = Choices.class,
            description = "none, default, max, or a list such as rotate,lcm,dce.")
    String passes = "default";

    @Mixin
    Plugins plugins = new Plugins();

    Pipeline pipeline() {
        return plugins.pipeline(passes);
    }

    String checked() {
        return plugins.option(passes);
    }
}
