/** The Frugal language, which includes SimpleLanguage. */
@org.jspecify.annotations.NullMarked
module dev.frugal.lang {
    requires transitive dev.frugal.core;
    requires dev.frugal.truffle;
    requires org.antlr.antlr4.runtime;

    exports dev.frugal.lang;

    provides com.oracle.truffle.api.provider.TruffleLanguageProvider with
            dev.frugal.lang.runtime.FrugalLanguageProvider;
}
