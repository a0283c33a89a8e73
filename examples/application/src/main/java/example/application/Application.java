package example.application;

import java.io.OutputStream;
import java.util.Map;
import org.graalvm.polyglot.Context;

/** Embeds GraalJS. The option {@code frugal-js.Passes=default} is all that it takes to turn Frugal on. */
final class Application {
    private Application() {}

    static String evaluate(String script, Map<String, String> options, OutputStream log) {
        try (Context context =
                Context.newBuilder("js").err(log).options(options).build()) {
            return context.eval("js", script).toString();
        }
    }
}
