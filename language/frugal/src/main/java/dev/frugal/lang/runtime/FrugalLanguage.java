package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.debug.DebuggerTags;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import dev.frugal.lang.Frugal;
import dev.frugal.lang.nodes.FrugalBackend;
import dev.frugal.truffle.Settings;
import java.util.Locale;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionValues;

/** The Truffle language. Evaluating a source defines its functions, and then calls its {@code main} if it has one. */
@TruffleLanguage.Registration(
        id = Frugal.ID,
        name = "Frugal",
        defaultMimeType = FrugalLanguage.MIME_TYPE,
        characterMimeTypes = {FrugalLanguage.MIME_TYPE, Frugal.SIMPLE_MIME_TYPE},
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED)
@ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.CallTag.class,
    DebuggerTags.AlwaysHalt.class
})
public final class FrugalLanguage extends TruffleLanguage<FrugalContext> {
    static final String MIME_TYPE = "application/x-frugal";

    private static final ContextReference<FrugalContext> CONTEXT = ContextReference.create(FrugalLanguage.class);

    public FrugalLanguage() {}

    static FrugalContext context() {
        return CONTEXT.get(null);
    }

    @Override
    protected FrugalContext createContext(Env env) {
        return new FrugalContext(this, env, FrugalBackend::new);
    }

    @Override
    protected OptionDescriptors getOptionDescriptors() {
        return Settings.descriptors(Frugal.ID);
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        Source source = request.getSource();
        boolean simple = Frugal.SIMPLE_MIME_TYPE.equals(source.getMimeType())
                || source.getName().toLowerCase(Locale.ROOT).endsWith(".sl");
        RootNode root = new RootNode(this) {
            @Override
            public Object execute(VirtualFrame frame) {
                return evaluate(this, source, simple);
            }

            @Override
            public boolean isInternal() {
                return true;
            }
        };
        context().unitOf(root, source, simple);
        return root.getCallTarget();
    }

    @TruffleBoundary
    private static Object evaluate(RootNode parsed, Source source, boolean simple) {
        return context()
                .evaluate(
                        parsed,
                        context().unitOf(parsed, source, simple),
                        context().programArguments());
    }

    /** No code is shared. The policy only lets the language join a context whose other languages share theirs. */
    @Override
    protected boolean areOptionsCompatible(OptionValues first, OptionValues second) {
        return true;
    }

    @Override
    protected Object getLanguageView(FrugalContext context, Object value) {
        return new PrimitiveView(value);
    }

    @Override
    protected Object getScope(FrugalContext context) {
        return new GlobalScope(context);
    }

    @Override
    protected void exitContext(FrugalContext context, ExitMode mode, int status) {
        context.runShutdownHooks();
    }

    @Override
    protected void finalizeContext(FrugalContext context) {
        context.printStatistics();
    }

    @Override
    protected void disposeContext(FrugalContext context) {
        context.stopOptimizing();
    }
}
