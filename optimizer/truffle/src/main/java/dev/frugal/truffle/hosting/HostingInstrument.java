package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.Tiering;
import org.graalvm.options.OptionDescriptors;
import org.jspecify.annotations.Nullable;

/** Attaches an adapter to a language, in any engine that has one of the options of {@link Settings} under the instrument's id. */
public abstract class HostingInstrument extends TruffleInstrument {
    private final String id;
    private final String language;
    private final Adapter adapter;
    private @Nullable Hosting hosting;

    /** The id is the one that the subclass is registered with. */
    protected HostingInstrument(String id, String language, Adapter adapter) {
        this.id = id;
        this.language = language;
        this.adapter = adapter;
    }

    @Override
    protected OptionDescriptors getOptionDescriptors() {
        return Settings.descriptors(id);
    }

    @Override
    protected void onCreate(Env env) {
        hosting = new Hosting(language, adapter, Settings.of(env.getOptions()), Tiering.logTo(env.err()));
        hosting.attachAll(env, language);
    }

    @Override
    protected void onFinalize(Env env) {
        if (hosting != null) {
            hosting.close();
        }
    }
}
