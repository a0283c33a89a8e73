/** The adapter for GraalJS. It exports nothing, and Truffle finds it as a service. */
module dev.frugal.js {
    requires dev.frugal.truffle;

    provides com.oracle.truffle.api.instrumentation.provider.TruffleInstrumentProvider with
            dev.frugal.js.JsInstrumentProvider;
}
