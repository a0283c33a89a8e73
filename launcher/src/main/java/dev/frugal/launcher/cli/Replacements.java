package dev.frugal.launcher.cli;

import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Program;
import dev.frugal.ir.Site;
import dev.frugal.truffle.Observer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the graphs that a run has put in the place of hot code: the last for each function, loop and expression. */
final class Replacements implements Observer {
    private final String mainFile;
    private final Map<List<Object>, TierUp> last = new LinkedHashMap<>();

    Replacements(String mainFile) {
        this.mainFile = mainFile;
    }

    @Override
    public synchronized void optimized(TierUp event) {
        // The record of code that stays as it is has one stage, in which the tier says why.
        if (event.optimization().stages().stream()
                .noneMatch(stage -> stage.pass().equals("tier"))) {
            Graph input = event.optimization().input();
            // JavaScript has many functions of one name.
            Site start = input.instrs()
                    .map(Instr::site)
                    .filter(Site::isKnown)
                    .findFirst()
                    .orElse(Site.NONE);
            last.put(List.of(name(event), start.line()), event);
        }
    }

    /** A loop or an expression has its place after its function's name. So has all code of another file. */
    private String name(TierUp event) {
        String file = event.script().text().name();
        String place = (file.equals(mainFile) ? "" : " " + file)
                + (event.loop().isKnown()
                        ? " " + event.loop().line() + ":" + event.loop().column()
                        : "");
        return event.optimization().input().name() + (place.isEmpty() ? "" : " at" + place);
    }

    /** Null if nothing was replaced. */
    synchronized @Nullable Program program() {
        Dialect dialect = null;
        Map<String, Graph> graphs = new LinkedHashMap<>();
        for (TierUp event : last.values()) {
            dialect = event.semantics().dialect();
            String name = name(event);
            while (graphs.containsKey(name)) {
                name += "'";
            }
            Graph output = event.optimization().output();
            graphs.put(name, new Graph(name, output.params(), output.paramTypes(), output.blocks()));
        }
        return dialect == null ? null : new Program(dialect, new ArrayList<>(graphs.values()));
    }
}
