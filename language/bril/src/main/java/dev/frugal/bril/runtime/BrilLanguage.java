package dev.frugal.bril.runtime;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import dev.frugal.bril.Bril;
import dev.frugal.bril.syntax.Code;
import dev.frugal.bril.syntax.Position;
import dev.frugal.text.InputError;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.SyntaxError;
import java.util.Map;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionValues;

/** The Truffle language. Code holds nothing of a context, so the contexts of one engine share it. */
@TruffleLanguage.Registration(id = Bril.ID, name = "Bril", contextPolicy = TruffleLanguage.ContextPolicy.SHARED)
@ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.CallTag.class
})
public final class BrilLanguage extends TruffleLanguage<BrilLanguage.State> {
    static final ContextReference<State> STATE = ContextReference.create(BrilLanguage.class);

    /** The state of one context. */
    static final class State {
        final Env env;
        long liveAllocations;

        /** Those of the program that is running, by the offset of their sites. */
        Map<Integer, Position> positions = Map.of();

        State(Env env) {
            this.env = env;
        }
    }

    public BrilLanguage() {}

    @Override
    protected State createContext(Env env) {
        return new State(env);
    }

    @Override
    protected OptionDescriptors getOptionDescriptors() {
        return Settings.descriptors(Bril.ID);
    }

    @Override
    protected boolean areOptionsCompatible(OptionValues first, OptionValues second) {
        return Settings.canShareCode(first, second);
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        Script script = Script.of(request.getSource());
        try {
            return new ProgramRoot(
                            this,
                            script,
                            Code.read(script.text()),
                            Settings.of(STATE.get(null).env.getOptions()))
                    .getCallTarget();
        } catch (InputError error) {
            throw new SyntaxError(error, script);
        }
    }
}
