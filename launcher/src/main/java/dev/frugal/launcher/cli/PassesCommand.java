package dev.frugal.launcher.cli;

import static java.util.stream.Collectors.joining;

import dev.frugal.catalog.Catalog;
import dev.frugal.launcher.io.Console;
import dev.frugal.pass.Pass;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code frugal passes}. */
@Command(name = "passes", description = "Lists the passes, presets and cost models.")
final class PassesCommand implements Runnable {
    private final Console console;

    @Mixin
    private Plugins plugins = new Plugins();

    PassesCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Catalog catalog = plugins.load();
        StringBuilder out = new StringBuilder();
        for (Pass pass : catalog.passes().values()) {
            String parameters = new TreeMap<>(pass.parameters())
                    .entrySet().stream().map(Object::toString).collect(joining(","));
            out.append(line(pass.name(), pass.description() + (parameters.isEmpty() ? "" : " (" + parameters + ")")));
        }
        Catalog.presets()
                .forEach((name, passes) ->
                        out.append(line(name, "preset: " + (passes.isEmpty() ? "no passes" : passes))));
        catalog.costModels().keySet().forEach(name -> out.append(line(name, "cost model: tcm(costs=" + name + ")")));
        console.print(out.toString());
    }

    private static String line(String name, String text) {
        return "%-12s %s\n".formatted(name, text);
    }
}
