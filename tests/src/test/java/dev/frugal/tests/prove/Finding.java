package dev.frugal.tests.prove;

import dev.frugal.ir.Graph;
import dev.frugal.pass.Optimization;
import dev.frugal.text.IrPrinter;

/**
 * The verdict on a function's whole way through its pipeline: the worst of those on its passes.
 *
 * @param pass the pass that the verdict is about, unless it is equal
 * @param changes how many passes changed the function, and so were checked
 */
record Finding(Verdict verdict, String pass, int changes, String report) {
    static Finding of(Subject subject) {
        Finding worst = new Finding(new Verdict.Equal(), "", 0, "");
        int changes = 0;
        try (Prover prover = new Prover(subject)) {
            Graph before = subject.optimization().input();
            for (Optimization.Stage stage : subject.optimization().stages()) {
                if (stage.graph() != before && !(worst.verdict instanceof Verdict.Different)) {
                    changes++;
                    Verdict verdict = prover.compare(before, stage.graph());
                    if (!(verdict instanceof Verdict.Equal)) {
                        IrPrinter printer = new IrPrinter(subject.dialect(), true);
                        worst = new Finding(
                                verdict,
                                stage.pass(),
                                0,
                                stage.pass() + " turns\n" + printer.graph(before) + "into\n"
                                        + printer.graph(stage.graph()) + describe(verdict));
                    }
                }
                before = stage.graph();
            }
        }
        return new Finding(worst.verdict, worst.pass, changes, worst.report);
    }

    private static String describe(Verdict verdict) {
        return verdict instanceof Verdict.Different(Witness witness, String before, String after)
                ? witness + "\nbefore: " + before + "\nafter:  " + after
                : verdict.toString();
    }
}
