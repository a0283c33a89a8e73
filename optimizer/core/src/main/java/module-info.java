/** The language-neutral optimizer: an IR, its analyses, and the passes over it. */
@org.jspecify.annotations.NullMarked
module dev.frugal.core {
    requires transitive org.jspecify;

    exports dev.frugal.analysis;
    exports dev.frugal.catalog;
    exports dev.frugal.check;
    exports dev.frugal.cost;
    exports dev.frugal.ir;
    exports dev.frugal.pass;
    exports dev.frugal.report;
    exports dev.frugal.text;

    uses dev.frugal.cost.CostModel;
    uses dev.frugal.pass.Pass;
}
