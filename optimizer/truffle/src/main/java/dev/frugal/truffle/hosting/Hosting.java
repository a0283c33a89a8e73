package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.truffle.Settings;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Attaches the pack to the functions of an interpreter that already exists. One instance serves an engine. */
public final class Hosting {
    /** The pack's side of this class. It is a service, so that this package depends on none below it. Adapters do not use it. */
    public interface Implementation {
        void open(String id, Adapter adapter, Settings settings, Consumer<String> log);

        void attachAll(TruffleInstrument.Env env, String language);

        void attach(Node body);

        void close();
    }

    private final @Nullable Implementation implementation;

    /**
     * @param id the host's name in reports
     * @param log takes warnings and remarks, a line at a time
     */
    public Hosting(String id, Adapter adapter, Settings settings, Consumer<String> log) {
        if (settings.passes().equals("none")) {
            implementation = null;
            if (settings.examinesAdapter()) {
                log.accept(
                        "frugal: warning: Check and Coverage examine replaced code, and with no passes there is none");
            }
        } else {
            implementation = ServiceLoader.load(Implementation.class, Hosting.class.getClassLoader())
                    .iterator()
                    .next();
            implementation.open(id, adapter, settings, log);
        }
    }

    /** Attaches to a language's functions and loops, each once a timer has seen time go there. */
    public void attachAll(TruffleInstrument.Env env, String language) {
        if (implementation != null) {
            implementation.attachAll(env, language);
        }
    }

    /**
     * For a host without an instrument, and so without a timer. It puts a {@link Seat} that counts above a function's body,
     * which is a child of its root, and in each of its loops.
     */
    public void attach(Node body) {
        if (implementation != null) {
            implementation.attach(body);
        }
    }

    /** Stops the passes that are running in the background, and prints the statistics and the coverage if they are wanted. */
    public void close() {
        if (implementation != null) {
            implementation.close();
        }
    }
}
