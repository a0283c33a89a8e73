package example.sl;

import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import dev.frugal.truffle.hosting.HostingInstrument;

/** Attaches the pack to stock SimpleLanguage in any engine that has one of its options, such as {@code frugal-sl.Passes=default}. */
@TruffleInstrument.Registration(id = "frugal-sl", name = "Frugal for SimpleLanguage")
public final class SlInstrument extends HostingInstrument {
    public SlInstrument() {
        super("frugal-sl", "sl", new SlAdapter());
    }
}
