package example.sl;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.Tiering;
import dev.frugal.truffle.hosting.Hosting;
import org.graalvm.options.OptionDescriptors;
import org.jspecify.annotations.Nullable;

/** Attaches the pack to stock SimpleLanguage in any engine that has one of its options, such as {@code frugal-sl.Passes=default}. */
@TruffleInstrument.Registration(id = SlInstrument.ID, name = "Frugal for SimpleLanguage")
public final class SlInstrument extends TruffleInstrument {
    static final String ID = "frugal-sl";

    private @Nullable Hosting hosting;

    @Override
    protected OptionDescriptors getOptionDescriptors() {
        return Settings.descriptors(ID);
    }

    @Override
    protected void onCreate(Env env) {
        hosting = new Hosting("sl", new SlAdapter(), Settings.of(env.getOptions()), Tiering.logTo(env.err()));
        hosting.attachAll(env, "sl");
    }

    @Override
    protected void onFinalize(Env env) {
        if (hosting != null) {
            hosting.close();
        }
    }
}
