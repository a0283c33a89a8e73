/** Bril, the teaching IR, on Frugal's optimizer and executor. */
@org.jspecify.annotations.NullMarked
module dev.frugal.bril {
    requires transitive dev.frugal.core;
    requires dev.frugal.truffle;
    requires com.fasterxml.jackson.databind;

    exports dev.frugal.bril;

    provides com.oracle.truffle.api.provider.TruffleLanguageProvider with
            dev.frugal.bril.runtime.BrilLanguageProvider;
}
