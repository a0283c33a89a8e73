package dev.frugal.js;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.Tiering;
import dev.frugal.truffle.hosting.Hosting;
import org.graalvm.options.OptionDescriptors;
import org.jspecify.annotations.Nullable;

/**
 * Attaches the pack to GraalJS in any engine that has one of its options, such as {@code frugal-js.Passes=default}.
 */
@TruffleInstrument.Registration(id = JsInstrument.ID, name = "Frugal for GraalJS")
public final class JsInstrument extends TruffleInstrument {
    static final String ID = "frugal-js";

    private @Nullable Hosting hosting;

    public JsInstrument() {}

    @Override
    protected OptionDescriptors getOptionDescriptors() {
        return Settings.descriptors(ID);
    }

    @Override
    protected void onCreate(Env env) {
        Settings settings = Settings.of(env.getOptions());
        if (!settings.passes().equals("none")
                && Pin.admits(JsInstrument.class.getClassLoader(), Tiering.logTo(env.err()))) {
            hosting = new Hosting("js", new JsAdapter(), settings, Tiering.logTo(env.err()));
            hosting.attachAll(env, "js");
        }
    }

    @Override
    protected void onFinalize(Env env) {
        if (hosting != null) {
            hosting.close();
        }
    }
}
