package dev.frugal.launcher.modules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.frugal.launcher.io.JavaScript;
import dev.frugal.launcher.io.SourceFile;
import dev.frugal.text.InputError;
import dev.frugal.text.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/**
 * Gives a context {@code require}, and has {@code import} find packages. GraalJS's own {@code js.commonjs-require} knows no
 * {@code exports} of a package, imports no ES module that is named {@code .js}, and takes names from scripts that they cannot declare again.
 */
final class Loader {
    /** It opens GraalJS's hook for the paths of imports. */
    static final String OPTION = "js.mle-mode";

    private static final String CACHE = "globalThis['frugal:modules']";

    private interface Service {
        @Nullable
        Object apply(Value... arguments) throws Unresolved;
    }

    private final Context context;
    private final Path main;
    private final Value guest;

    /** For each file that has been imported, the name under which GraalJS knows it. */
    private final Map<Path, String> imported = new HashMap<>();

    Loader(Context context, Path main) {
        this.context = context;
        this.main = main;
        Map<String, Object> host = Map.of(
                "resolve",
                        offer(given -> Resolver.REQUIRE
                                .resolve(given[0].asString(), path(given[1]))
                                .toString()),
                "locate", offer(given -> locate(Resolver.IMPORT.resolve(given[1].asString(), path(given[0])))),
                "folder", offer(given -> String.valueOf(path(given[0]).getParent())),
                "read", offer(given -> read(path(given[0]))),
                "compile", offer(given -> compile(path(given[0]))));
        try (InputStream in = requireNonNull(Loader.class.getResourceAsStream("require.js"))) {
            guest = context.eval(Source.newBuilder(JavaScript.ID, new String(in.readAllBytes(), UTF_8), "require.js")
                            .internal(true)
                            .buildLiteral())
                    .execute(ProxyObject.fromMap(host), main.toString(), String.valueOf(main.getParent()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives the main script {@code require}, {@code module} and their kin. */
    void declareGlobals() {
        guest.invokeMember("declareGlobals");
    }

    private ProxyExecutable offer(Service service) {
        return arguments -> {
            try {
                return service.apply(arguments);
            } catch (Unresolved e) {
                return guest.invokeMember("fail", e.getMessage(), "MODULE_NOT_FOUND");
            }
        };
    }

    /** The main program need not have a path, and code from {@code eval} has none. */
    private Path path(Value name) {
        return name.isNull() ? main : Path.of(name.asString());
    }

    private static String read(Path file) throws Unresolved {
        try (InputStream in = Files.newInputStream(file)) {
            return SourceFile.read(file.toString(), in).text();
        } catch (IOException | InputError e) {
            throw unreadable(file, e);
        }
    }

    private static Unresolved unreadable(Path file, Exception cause) {
        return new Unresolved("Cannot read module '" + file + "': " + cause.getMessage());
    }

    private static Source function(Path file, String text) {
        Path here = Path.of("").toAbsolutePath();
        return JavaScript.fromFile(
                (file.startsWith(here) ? here.relativize(file) : file).toString(), JavaScript.asFunction(text), false);
    }

    /** The function of a CommonJS module. An ES module has none: it is run, and its namespace becomes its exports. */
    private @Nullable Value compile(Path file) throws Unresolved {
        if (Syntax.hasEnding(file.toString(), ".node")) {
            throw new Unresolved("'" + file + "' is a native addon of Node.js, which GraalJS cannot load");
        }
        String text = read(file);
        Source function = function(file, text);
        if (!Syntax.isModule(context, function, text)) {
            return context.eval(function);
        }
        Value name = guest.invokeMember("quote", file.toString());
        bridge(
                file + "#require",
                "import * as all from %1$s; const own = %2$s[%1$s] ?? {}; own.exports = all; own.loaded = true;"
                        .formatted(name, CACHE));
        if (!context.eval(JavaScript.ID, CACHE + "[" + name + "].loaded").asBoolean()) {
            throw new Unresolved("Cannot require '" + file + "', which awaits or fails at its top level; import it");
        }
        return null;
    }

    /** What GraalJS is to import for a file. A CommonJS module is run at once, since nothing else tells its exports. */
    private String locate(Path file) throws Unresolved {
        if (imported.get(file) instanceof String known) {
            return known;
        }
        String name = file.toString();
        if (isCommonJs(file)) {
            StringBuilder text = new StringBuilder("const all = %s[%s].exports; export default all;"
                    .formatted(CACHE, guest.invokeMember("quote", name)));
            Value names = guest.invokeMember("namesOf", name);
            for (long n = 0; n < names.getArraySize(); n++) {
                text.append(
                        "const e%1$s = all[%2$s]; export { e%1$s as %2$s };".formatted(n, names.getArrayElement(n)));
            }
            name += "#import";
            bridge(name, text.toString());
        }
        imported.put(file, name);
        return name;
    }

    private boolean isCommonJs(Path file) throws Unresolved {
        if (Syntax.hasEnding(file.toString(), ".mjs") || Syntax.hasEnding(file.toString(), ".json")) {
            return false;
        }
        if (Syntax.hasEnding(file.toString(), ".cjs")) {
            return true;
        }
        try {
            // GraalJS reads an ES module itself, and takes bytes that are not UTF-8.
            String text = new SourceText(file.toString(), new String(Files.readAllBytes(file), UTF_8)).text();
            return Syntax.usesCommonJs(context, text) && !Syntax.isModule(context, function(file, text), text);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Runs an ES module that has no file. GraalJS then finds it by its name. */
    private void bridge(String name, String text) {
        context.eval(Source.newBuilder(JavaScript.ID, text, name)
                .mimeType(JavaScript.MODULE)
                .internal(true)
                .buildLiteral());
    }
}
