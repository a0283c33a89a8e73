package dev.frugal.lang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.api.source.Source;
import dev.frugal.ir.Graph;
import dev.frugal.lang.dialect.Builtin;
import dev.frugal.lang.dialect.ClassInfo;
import dev.frugal.lang.dialect.Kinds;
import dev.frugal.lang.lowering.ClosureNames;
import dev.frugal.lang.lowering.Lowering;
import dev.frugal.lang.syntax.Ast;
import dev.frugal.text.InputError;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.SyntaxError;
import dev.frugal.truffle.Tiering;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The state of one polyglot context: its functions, classes and streams. Contexts share nothing. */
public final class FrugalContext {
    final TruffleLanguage.Env env;

    private final TruffleLanguage<?> language;
    private final Settings settings;
    private final Backend backend;
    private final Tiering tiering;
    private final Map<String, FrugalFunction> functions = new ConcurrentHashMap<>();
    private final Map<ClassInfo, FrugalClass> classes = new HashMap<>();
    private final List<Callee> shutdownHooks = new ArrayList<>();
    /** A unit lives while one of its functions is defined, or it is the latest. */
    private final Map<Object, WeakReference<SourceUnit>> units = new WeakHashMap<>();

    private @Nullable SourceUnit latest;
    private final ClosureNames closureNames = new ClosureNames();
    private @Nullable BufferedReader input;
    private @Nullable Shape emptyShape;
    private boolean extended;

    FrugalContext(TruffleLanguage<?> language, TruffleLanguage.Env env, Function<FrugalContext, Backend> backendOf) {
        this.language = language;
        this.env = env;
        settings = Settings.of(env.getOptions());
        backend = backendOf.apply(this);
        tiering = new Tiering(backend, settings, Tiering.logTo(env.err()));
        install(Builtin.SIMPLE);
    }

    public Backend backend() {
        return backend;
    }

    /** The shape of an object with no fields. */
    public Shape emptyShape() {
        if (emptyShape == null) {
            emptyShape = FrugalObject.newEmptyShape();
        }
        return emptyShape;
    }

    private void install(List<Builtin> builtins) {
        for (Builtin builtin : builtins) {
            FrugalFunction function = function(builtin.mnemonic());
            if (!function.isDefined()) {
                function.define(builtin);
            }
        }
    }

    /** The function of this name. It exists from its first mention on, whether or not it is ever defined. */
    @TruffleBoundary
    public FrugalFunction function(String name) {
        if (!functions.containsKey(name)) {
            functions.put(name, new FrugalFunction(this, name));
        }
        return functions.get(name);
    }

    /** A function's present body, if it has one. Any thread may ask. */
    public @Nullable Graph body(String name) {
        return functions.get(name) instanceof FrugalFunction function ? function.body() : null;
    }

    List<String> definedFunctions() {
        return functions.values().stream()
                .filter(FrugalFunction::isDefined)
                .map(function -> function.name().name())
                .sorted()
                .toList();
    }

    public FrugalClass classFor(ClassInfo info) {
        return classes.computeIfAbsent(info, _ -> new FrugalClass(info, this));
    }

    /** The contexts of an engine share the result of parsing a source, so each keeps its own functions for that. */
    SourceUnit unitOf(Object parsed, Source source, boolean simple) {
        latest = units.get(parsed) instanceof WeakReference<SourceUnit> known ? known.get() : null;
        if (latest == null) {
            latest = parse(source, simple);
            units.put(parsed, new WeakReference<>(latest));
        }
        return latest;
    }

    SourceUnit parse(Source source, boolean simple) {
        Script script = Script.of(source);
        try {
            List<FunctionRoot> roots = new ArrayList<>();
            List<Ast.Warning> warnings = new ArrayList<>();
            for (Lowering.Lowered lowered : Lowering.lower(script.text(), simple, closureNames, warnings)) {
                roots.add(rootOf(lowered, script));
            }
            warn(warnings, roots, script);
            return new SourceUnit(roots, simple);
        } catch (InputError error) {
            throw new SyntaxError(error, script);
        }
    }

    private void warn(List<Ast.Warning> warnings, List<FunctionRoot> defined, Script script) {
        Set<String> names = new HashSet<>();
        for (int f = 0; !warnings.isEmpty() && f < defined.size(); f++) {
            names.add(defined.get(f).getName());
        }
        for (Ast.Warning warning : new LinkedHashSet<>(warnings)) {
            String moot = warning.unlessDefined();
            if (moot == null || !(names.contains(moot) || function(moot).root() != null)) {
                Tiering.logTo(env.err()).accept(script.text().report(warning.site(), "warning: " + warning.message()));
            }
        }
    }

    private FunctionRoot rootOf(Lowering.Lowered lowered, Script script) {
        FunctionRoot root = new FunctionRoot(language, tiering, lowered.graph(), script, lowered.site());
        List<FunctionRoot> closures = new ArrayList<>();
        for (Lowering.Lowered closure : lowered.closures()) {
            closures.add(rootOf(closure, script));
        }
        root.enclose(closures);
        return root;
    }

    void define(SourceUnit unit) {
        if (!unit.simple() && !extended) {
            extended = true;
            install(Builtin.EXTENDED);
        }
        for (FunctionRoot root : unit.functions()) {
            FrugalFunction function = function(root.getName());
            if (function.root() != root) {
                function.define(root, unit);
                tiering.invalidate(root.getName());
            }
        }
    }

    Object evaluate(@Nullable Node caller, SourceUnit unit, Object[] arguments) {
        define(unit);
        for (FunctionRoot root : unit.functions()) {
            if (root.getName().equals("main")) {
                return function("main").callSlowly(caller, arguments);
            }
        }
        return Null.INSTANCE;
    }

    /** Whether a .fg source has been evaluated, so that {@code defineFunction} takes the whole language. */
    boolean isExtended() {
        return extended;
    }

    /** The command-line arguments for {@code main}: those that read as numbers are numbers. */
    Object[] programArguments() {
        String[] words = env.getApplicationArguments();
        Object[] values = new Object[words.length];
        for (int i = 0; i < words.length; i++) {
            values[i] = words[i].matches("-?\\d+")
                    ? BigInt.of(new BigInteger(words[i]))
                    : words[i].matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")
                            ? Double.valueOf(words[i])
                            : Text.of(words[i]);
        }
        return values;
    }

    void admitForeignValue() {
        tiering.expectForeignValues(Kinds.FOREIGN);
    }

    BufferedReader input() {
        if (input == null) {
            input = new BufferedReader(new InputStreamReader(env.in(), StandardCharsets.UTF_8));
        }
        return input;
    }

    void addShutdownHook(Callee hook) {
        shutdownHooks.add(hook);
    }

    void runShutdownHooks() {
        while (!shutdownHooks.isEmpty()) {
            shutdownHooks.removeFirst().callSlowly(null, new Object[0]);
        }
    }

    void stopOptimizing() {
        tiering.stop();
    }

    void printStatistics() {
        if (settings.stats()) {
            tiering.statistics().report().lines().forEach(Tiering.logTo(env.err()));
        }
    }
}
