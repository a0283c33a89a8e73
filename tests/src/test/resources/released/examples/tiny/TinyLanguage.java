package example.tiny;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleLanguage;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.text.InputError;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.SyntaxError;
import dev.frugal.truffle.Tiering;
import org.graalvm.options.OptionDescriptors;

/** Tiny as a Truffle language, with all of Frugal's passes, both tiers and the options that choose them. */
@TruffleLanguage.Registration(id = "tiny", name = "Tiny")
public final class TinyLanguage extends TruffleLanguage<Tiering> {
    private static final ContextReference<Tiering> TIERING = ContextReference.create(TinyLanguage.class);

    @Override
    protected OptionDescriptors getOptionDescriptors() {
        return Settings.descriptors("tiny");
    }

    @Override
    protected Tiering createContext(Env env) {
        return new Tiering(new TinyBackend(), Settings.of(env.getOptions()), Tiering.logTo(env.err()));
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        Script script = Script.of(request.getSource());
        try {
            Graph graph = new TinyParser(script.text()).program();
            return new FunctionRoot(this, TIERING.get(null), graph, script, Site.NONE).getCallTarget();
        } catch (InputError error) {
            throw new SyntaxError(error, script);
        }
    }
}
