package dev.frugal.truffle.closure;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.frugal.ir.Cell;
import dev.frugal.ir.Closure;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.ClosureValue;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.Watch;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The functions of one program that closures are made of, with their nodes, types and guards. It keeps none alive. */
public final class Closures {
    /** How far a profile looks into the closures that a closure holds. */
    private static final int DEEPEST_PROFILE = 2;

    private static final class Entry extends WeakReference<FunctionRoot> {
        final String name;

        Entry(FunctionRoot function, ReferenceQueue<FunctionRoot> queue) {
            super(function, queue);
            name = function.getName();
        }
    }

    private final Backend backend;
    private final Map<String, Entry> byName = new ConcurrentHashMap<>();
    private final ReferenceQueue<FunctionRoot> gone = new ReferenceQueue<>();

    /** A dialect without closures may have a use of its own for their bit. */
    private volatile boolean areUsed;

    public Closures(Backend backend) {
        this.backend = backend;
    }

    public void add(FunctionRoot function) {
        areUsed = true;
        while (gone.poll() instanceof Entry entry) {
            byName.remove(entry.name, entry);
        }
        byName.put(function.getName(), new Entry(function, gone));
    }

    public @Nullable FunctionRoot function(String name) {
        return byName.get(name) instanceof Entry entry ? entry.get() : null;
    }

    /** The node of an operation on closures or cells, or else of one of the language. */
    public ValueNode node(Op op, ValueNode[] in) {
        if (op instanceof Closure.Make make) {
            return new MakeNode(backend, requireNonNull(function(make.function()), make.function()), in);
        }
        if (op instanceof Closure.Part part) {
            return new PartNode(part.index(), in[0]);
        }
        if (op instanceof Cell.Make) {
            return new CellNodes.Make(in[0]);
        }
        return op instanceof Cell.Load
                ? new CellNodes.Load(in[0])
                : op instanceof Cell.Store
                        ? new CellNodes.Store(in[0], in[1], new Watch.Barrier(backend.unwatched()))
                        : backend.node(op, in);
    }

    /** The type that a profile records of a value. Of what a closure holds, it has only what decides further calls. */
    public Type typeOf(Object value) {
        return value instanceof ClosureValue closure
                ? typeOf(closure, DEEPEST_PROFILE)
                : value instanceof CellValue ? Type.of(Cell.KIND) : backend.typeOf(value);
    }

    private Type typeOf(ClosureValue closure, int depth) {
        List<Type> captured = new ArrayList<>();
        for (int c = 0; c < closure.capturedCount(); c++) {
            if (closure.captured(c) instanceof ClosureValue inner) {
                captured.add(depth > 0 ? typeOf(inner, depth - 1) : Type.ANY);
            } else {
                Type type = typeOf(closure.captured(c));
                captured.add(backend.dialect().namesFunction(type) ? type : Type.ANY);
            }
        }
        return Closure.typeOf(closure.function().getName(), captured, backend.dialect());
    }

    /** The kinds worth a guard, as {@link Backend#kindsToGuard}. */
    public long kindsToGuard(Type seen) {
        return seen.tag() instanceof Closure.Code ? Closure.KIND : backend.kindsToGuard(seen.kinds());
    }

    /** The type to guard for, given one that a profile has joined. Of captured values it keeps what can be checked. */
    public static Type checkable(Type seen) {
        if (!(seen.tag() instanceof Closure.Code code)) {
            return seen;
        }
        List<Type> captured = new ArrayList<>();
        for (Type type : code.captured()) {
            captured.add(type.constant() != null || type.tag() instanceof Closure.Code ? checkable(type) : Type.ANY);
        }
        return seen.withTag(new Closure.Code(code.function(), captured));
    }

    public Backend.Check check(Type expected) {
        if (!areUsed || expected.kinds() != Closure.KIND) {
            return backend.check(expected);
        }
        if (!(expected.tag() instanceof Closure.Code code)) {
            return ClosureValue.class::isInstance;
        }
        Backend.@Nullable Check[] parts = new Backend.Check[code.captured().size()];
        for (int c = 0; c < parts.length; c++) {
            parts[c] = code.captured().get(c).equals(Type.ANY)
                    ? null
                    : check(code.captured().get(c));
        }
        return new CodeCheck(function(code.function()), parts);
    }

    private static final class CodeCheck implements Backend.Check {
        private final @Nullable FunctionRoot function;

        @CompilationFinal(dimensions = 1)
        private final Backend.@Nullable Check[] parts;

        CodeCheck(@Nullable FunctionRoot function, Backend.@Nullable Check[] parts) {
            this.function = function;
            this.parts = parts;
        }

        @Override
        @ExplodeLoop
        public boolean admits(Object value) {
            if (!(value instanceof ClosureValue closure) || closure.function() != function) {
                return false;
            }
            for (int c = 0; c < parts.length; c++) {
                if (parts[c] instanceof Backend.Check part && !part.admits(closure.captured(c))) {
                    return false;
                }
            }
            return true;
        }
    }

    private static final class MakeNode extends ValueNode {
        private final Backend backend;
        private final FunctionRoot function;

        @Children
        private final ValueNode[] captured;

        MakeNode(Backend backend, FunctionRoot function, ValueNode[] captured) {
            this.backend = backend;
            this.function = function;
            this.captured = captured;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return backend.closure(function, executeAll(frame, captured));
        }
    }

    private static final class PartNode extends ValueNode {
        private final int index;

        @Child
        private ValueNode closure;

        PartNode(int index, ValueNode closure) {
            this.index = index;
            this.closure = closure;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return ((ClosureValue) closure.execute(frame)).captured(index);
        }
    }
}
