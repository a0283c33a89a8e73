/** Runs any dialect's graphs on Truffle, and optimizes them once they are hot. */
@org.jspecify.annotations.NullMarked
module dev.frugal.truffle {
    requires transitive dev.frugal.core;
    requires transitive org.graalvm.polyglot;
    requires transitive org.graalvm.truffle;

    exports dev.frugal.truffle;
    exports dev.frugal.truffle.hosting;
    exports dev.frugal.truffle.probe;

    uses dev.frugal.truffle.Tiering.Provider;
    uses dev.frugal.truffle.hosting.Hosting.Implementation;

    provides dev.frugal.truffle.Tiering.Provider with
            dev.frugal.truffle.tier.Optimizer.Provider;
    provides dev.frugal.truffle.hosting.Hosting.Implementation with
            dev.frugal.truffle.hosting.tiering.Attachment;
}
