package dev.frugal.launcher.modules;

import dev.frugal.launcher.io.JavaScript;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;

/**
 * The JavaScript file that the command line has named. Only one that may load others gets a {@link Loader}.
 *
 * @param given the polyglot options that were asked for. One who sets {@code js.commonjs-require} gets GraalJS's own loading.
 */
public record MainScript(String name, String text, Map<String, String> given) {
    private boolean needsLoader() {
        return !given.containsKey("js.commonjs-require") && (Syntax.mayImport(text) || Syntax.mayUseCommonJs(text));
    }

    /** All the options of its context. */
    public Map<String, String> options() {
        Map<String, String> options = JavaScript.options(given);
        if (needsLoader()) {
            options.put(Loader.OPTION, "true");
        }
        return options;
    }

    /**
     * Gets a new context ready for the program, and returns that as a script or as a module.
     *
     * @param needsPath whether a tool will look for the source by its path. That takes time at the start.
     */
    public Source prepare(Context context, boolean needsPath) {
        Source script = needsPath || given.containsKey("js.commonjs-require")
                ? JavaScript.fromFile(name, text, false)
                : JavaScript.literal(name, text, false);
        boolean isModule = Syntax.mayBeModule(name, text) && Syntax.isModule(context, script, text);
        if (needsLoader()) {
            Loader loader = new Loader(context, realPath());
            if (!isModule && Syntax.mayUseCommonJs(text)) {
                loader.declareGlobals();
            }
        }
        return isModule ? JavaScript.fromFile(name, text, true) : script;
    }

    private Path realPath() {
        try {
            return new File(name).getCanonicalFile().toPath();
        } catch (IOException _) {
            return Path.of(name).toAbsolutePath();
        }
    }
}
