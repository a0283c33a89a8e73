package dev.frugal.bril.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.bril.syntax.BrilType;
import dev.frugal.bril.syntax.Char;
import dev.frugal.bril.syntax.Code;
import dev.frugal.bril.syntax.Position;
import dev.frugal.bril.translation.Lowering;
import dev.frugal.ir.Graph;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.GuestError;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.Tiering;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a program as the reference interpreter does: reads main's arguments, calls it, and checks for leaks. */
final class ProgramRoot extends RootNode {
    /** What the statistics count although Bril has no instruction for it. */
    private static final Set<String> NO_INSTRUCTIONS = Set.of("check", "leave");

    private final BrilBackend backend;
    private final Tiering tiering;
    private final List<Code.Function> mains;
    private final boolean stats;
    private final Map<Integer, Position> positions = new HashMap<>();

    ProgramRoot(BrilLanguage language, Script script, Code code, Settings settings) {
        super(language);
        stats = settings.stats();
        code.positions().forEach((site, position) -> positions.put(site.offset(), position));
        backend = new BrilBackend(stats);
        tiering = new Tiering(
                backend,
                settings,
                line -> Tiering.logTo(BrilLanguage.STATE.get(null).env.err()).accept(line));
        mains = code.functions().stream()
                .filter(function -> function.name().equals("main"))
                .toList();
        List<Graph> graphs = Lowering.lower(code, true).functions();
        for (int f = 0; f < graphs.size(); f++) {
            backend.define(new FunctionRoot(
                    language,
                    tiering,
                    graphs.get(f),
                    script,
                    code.functions().get(f).site()));
        }
    }

    @Override
    public boolean isInternal() {
        return true;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        run();
        return true;
    }

    @TruffleBoundary
    private void run() {
        BrilLanguage.State state = BrilLanguage.STATE.get(this);
        state.positions = positions;
        Consumer<String> log = Tiering.logTo(state.env.err());
        if (mains.isEmpty()) {
            throw GuestError.at(null, "there is no function @main to run");
        }
        FunctionRoot main = backend.function("main");
        if (mains.size() > 1) {
            throw Errors.at(main, "there are several functions named @main");
        }
        state.liveAllocations = 0;
        main.getCallTarget().call(this, arguments(main, state.env.getApplicationArguments()));
        if (state.liveAllocations != 0) {
            // No count: a repeated call that leaks its own memory may have been made only once.
            throw Errors.at(main, "the program ends with allocations that were never freed");
        }
        if (stats) {
            tiering.statistics().report().lines().forEach(log);
            log.accept("total_dyn_inst: "
                    + tiering.statistics().operations().entrySet().stream()
                            .filter(count -> !NO_INSTRUCTIONS.contains(count.getKey()))
                            .mapToLong(Map.Entry::getValue)
                            .sum());
        }
    }

    private Object[] arguments(Node main, String[] words) {
        List<Code.Parameter> params = mains.getFirst().params();
        if (words.length != params.size()) {
            throw Errors.at(main, "@main takes ", params.size(), " arguments, but is given ", words.length);
        }
        Object[] values = new Object[words.length];
        for (int i = 0; i < words.length; i++) {
            Object value = parse(words[i], params.get(i).type());
            if (value == null) {
                throw Errors.at(
                        main,
                        "the argument ",
                        params.get(i).name(),
                        " must be of type ",
                        params.get(i).type(),
                        ", which '",
                        words[i],
                        "' is not");
            }
            values[i] = value;
        }
        return values;
    }

    private static @Nullable Object parse(String word, BrilType type) {
        return switch (type.toString()) {
            case "int" ->
                word.matches("[-+]?\\d+") && new BigInteger(word).bitLength() < Long.SIZE ? Long.valueOf(word) : null;
            case "float" ->
                word.matches("[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|Infinity)") ? Double.valueOf(word) : null;
            case "bool" -> word.matches("true|false") ? Boolean.valueOf(word) : null;
            case "char" -> Char.of(word);
            default -> null;
        };
    }
}
