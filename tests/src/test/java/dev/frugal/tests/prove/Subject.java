package dev.frugal.tests.prove;

import dev.frugal.analysis.Semantics;
import dev.frugal.bril.Bril;
import dev.frugal.catalog.Catalog;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Program;
import dev.frugal.lang.Frugal;
import dev.frugal.pass.Optimization;
import dev.frugal.tests.fuzz.Algebra;
import dev.frugal.tests.fuzz.Aliasing;
import dev.frugal.tests.fuzz.Control;
import dev.frugal.tests.fuzz.Handled;
import dev.frugal.tests.fuzz.Pipelines;
import dev.frugal.tests.support.Guest;
import dev.frugal.text.SourceText;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * One function on its way through a pipeline.
 *
 * @param bodies the functions that it may call; one without a body is opaque
 */
record Subject(Dialect dialect, Function<String, Graph> bodies, Optimization optimization) {
    boolean isBril() {
        return dialect == Bril.dialect();
    }

    /**
     * The function of a generated program, or null if the program ended before that was optimized. Of every six, two are
     * Bril, one is about aliasing, and one has closures and handlers. Most of those in Frugal are what the adaptive tier made of a function or a loop, guards and all.
     */
    static Subject generate(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        boolean bril = Math.floorMod(seed, 6) < 2;
        boolean aliasing = Math.floorMod(seed, 6) == 4;
        boolean control = Math.floorMod(seed, 6) == 5;
        Algebra.Program generated = control
                ? Control.program(seed, true)
                : Handled.atTimes(aliasing ? Aliasing.program(seed, true) : Algebra.program(seed, bril, true), seed);
        SourceText source = new SourceText(generated.name(), generated.code().text());
        // Spelled out, a preset runs on every function, whether or not it has anything to gain.
        String passes = Catalog.load().pipeline(Pipelines.draw(random)).toString();
        if (bril) {
            Program program = Bril.read(source).lower();
            Semantics all = Semantics.of(program);
            Semantics known = new Semantics(program.dialect(), name -> name.equals("unknown") ? null : all.body(name));
            return new Subject(
                    program.dialect(),
                    known::body,
                    Catalog.load().pipeline(passes).record(all.body("f"), known, source));
        }
        return Guest.run(
                        source.text(),
                        "Passes=" + passes,
                        random.nextInt(6) == 0
                                ? "Tier=static"
                                : "Threshold=" + List.of(2, 2, 3, 10).get(random.nextInt(4)))
                .tierUps()
                .stream()
                .filter(event -> event.optimization().input().name().equals("f"))
                // A loop would be handed closures and cells, of which there is no model as inputs.
                .filter(event -> !control || !event.loop().isKnown())
                // There is no model of what a loop's function has done before it.
                .filter(event -> event.optimization().input().block(0).instrs().stream()
                        .noneMatch(instr -> instr.op().mnemonic().equals("own")))
                .min(Comparator.comparing(event -> event.loop().isKnown() == (seed % 4 != 0)))
                .map(event -> new Subject(Frugal.dialect(), event.semantics()::body, event.optimization()))
                .orElse(null);
    }
}
