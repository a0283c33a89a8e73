package dev.frugal.truffle.hosting;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.truffle.hosting.Emitter.Mode;
import dev.frugal.truffle.hosting.Shape.Form;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the control flow and the variables of one activation into a graph: of a region, a copy, or an inlined callee. */
final class Lowering {
    /** A region's graph. Its parameters are the slots of its {@link Entries}, and then these of the frame's arguments. */
    record Result(Graph graph, List<Integer> arguments) {}

    private record Label(int block, Var value) {}

    final Emitter out;
    final Glance glance;

    /** Null for a region, which alone may run the host's nodes. */
    final Glance.@Nullable Callee callee;

    /** The activation into which this one is inlined. */
    final @Nullable Lowering caller;

    final Part root;

    private final HostedFunction function;
    private final GraphBuilder graph;
    private final Site fallback;
    private final Map<Integer, Var> variables = new HashMap<>();
    private final Map<Integer, Operand> arguments = new TreeMap<>();
    private final IdentityHashMap<Part, Label> labels = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Operand> bound = new IdentityHashMap<>();
    private final Const nothing;

    private Lowering(
            Emitter out,
            HostedFunction function,
            Part root,
            Glance.@Nullable Callee callee,
            @Nullable Lowering caller,
            Site fallback) {
        this.out = out;
        this.function = function;
        this.root = root;
        this.callee = callee;
        this.caller = caller;
        this.fallback = fallback;
        graph = out.graph;
        glance = out.draft.glance;
        nothing = out.draft.values.constant(function.adapter().nothing());
    }

    static Result ofRegion(Draft draft, HostedFunction function, Entries entries) {
        Part root = entries.root;
        if (draft.glance.way(root).isOpaque()) {
            throw new Planner.Unmappable(Planner.UNKNOWN);
        }
        BitSet assigned = root.slots(false);
        Emitter out =
                new Emitter(draft, entries.slots.stream().filter(assigned::get).toList());
        Lowering lowering = new Lowering(out, function, root, null, null, Site.NONE);
        List<Var> params = new ArrayList<>();
        for (int slot : entries.slots) {
            params.add(lowering.variable(slot));
            out.declare(slot, params.getLast());
        }
        List<Type> types = new ArrayList<>(Collections.nCopies(params.size(), Type.of(Kinds.ANY | Kinds.UNSET)));
        List<Integer> indices = lowering.addArguments(params, types);
        if (root.form == Form.LOOP) {
            out.begin(root, new BitSet());
            for (int v = 0; v < entries.slots.size(); v++) {
                Operations.guardEntry(out, params.get(v), entries.profile(v), lowering.site(root));
            }
            out.end(lowering.nothing);
        }
        Operand result = lowering.lower(root);
        if (root.form == Form.LOOP) {
            out.spill();
            result = new Const(false);
        }
        out.graph.end(new Exit.Return(result, Site.NONE));
        return new Result(Pruning.of(new Graph(function.name(), params, types, out.graph.blocks()), out), indices);
    }

    static Graph ofCopy(Draft draft, String name, Glance.Callee callee) {
        Emitter out = new Emitter(draft, List.of());
        Lowering lowering = new Lowering(out, callee.function(), callee.body(), callee, null, Site.NONE);
        List<Var> params = new ArrayList<>();
        List<Type> types = new ArrayList<>();
        lowering.addArguments(params, types);
        out.begin(callee.body(), new BitSet());
        Operand result = lowering.activate();
        out.graph.end(new Exit.Return(out.graph.compute(Calls.Outcome.OUTCOME, Site.NONE, result), Site.NONE));
        return Pruning.of(new Graph(name, params, types, out.graph.blocks()), out);
    }

    /** Lowers a callee that changes nothing and has no loop into the present step. */
    Operand inline(Glance.Callee inlined, List<Operand> given, Site site) {
        Lowering inner = new Lowering(out, inlined.function(), inlined.body(), inlined, this, site);
        for (int index : argumentsOf(inlined.body())) {
            inner.arguments.put(index, index < given.size() ? given.get(index) : nothing);
        }
        return inner.activate();
    }

    /** The indices of the arguments that a part reads. */
    static List<Integer> argumentsOf(Part part) {
        return Stream.concat(
                        part.form == Form.ARGUMENT ? Stream.of(part.index()) : Stream.empty(),
                        part.parts.stream().flatMap(inner -> argumentsOf(inner).stream()))
                .distinct()
                .sorted()
                .toList();
    }

    private List<Integer> addArguments(List<Var> params, List<Type> types) {
        for (int index : argumentsOf(root)) {
            params.add(out.newVariable("%a" + index));
            types.add(Type.of(Kinds.ANY));
            arguments.put(index, params.getLast());
        }
        return List.copyOf(arguments.keySet());
    }

    /** Lowers a function that has no frame. */
    private Operand activate() {
        Object initial = function.root.getFrameDescriptor().getDefaultValue();
        Const first = initial == function.adapter().nothing() ? nothing : new Const(Token.CLEAR);
        root.slots(true).stream().forEach(slot -> graph.add(Instr.copy(variable(slot), first, Site.NONE)));
        return lower(root);
    }

    private Var variable(int slot) {
        Object name = function.root.getFrameDescriptor().getSlotName(slot);
        return variables.computeIfAbsent(slot, _ -> out.newVariable(name == null ? "slot" + slot : name.toString()));
    }

    Site site(Part part) {
        Site site = out.draft.sites.of(part.place().getEncapsulatingSourceSection());
        return site.isKnown() ? site : fallback;
    }

    /** Whether the graph is a copy's, whose every effect is undone by dropping its objects. */
    boolean isInCopy() {
        return caller != null ? caller.isInCopy() : callee != null;
    }

    private boolean isControl(Part part) {
        return part.form.compareTo(Form.SCOPE) >= 0
                && part.form.compareTo(Form.LOOP) <= 0
                && !glance.isHosted(part, root)
                && !isCold(part);
    }

    /** Whether a part has never run, and would need a profile. */
    private boolean isCold(Part part) {
        if (glance.way(part).isReached()) {
            return false;
        }
        boolean isTrivial = switch (part.form) {
            case CONSTANT, BOUND, CLEAR, SEQUENCE, JUMP -> !glance.isHosted(part, root);
            default -> false;
        };
        return !isTrivial || part.parts.stream().anyMatch(this::isCold);
    }

    private boolean leavesAt(Part part) {
        boolean staysOpaque = out.draft.isCautious && callee == null && part.node != null && part == firstOfStep(part);
        return isCold(part) && out.mode == Mode.CLEAN && !staysOpaque;
    }

    private Part firstOfStep(Part part) {
        return out.step() instanceof Part step ? step : part;
    }

    Operand lower(Part part) {
        if (out.step() != null || isControl(part)) {
            return piece(part);
        }
        BitSet early = part.slots(false);
        if (part.form == Form.WRITE || part.form == Form.CLEAR) {
            early = part.parts.isEmpty() ? new BitSet() : part.part(0).slots(false);
        }
        out.begin(part, early);
        Operand result = piece(part);
        out.end(result);
        return result;
    }

    private Operand piece(Part part) {
        if (leavesAt(part)) {
            out.leave(isInCopy());
            return nothing;
        }
        boolean isLoopInStep = part.form == Form.LOOP && callee == null && out.step() != null;
        boolean needsGuards = part.form == Form.READ
                ? !isWrittenEarlier(part)
                : part.form.compareTo(Form.WITH) >= 0 && part.form != Form.BOUND;
        if (part.node != null
                && (out.mode == Mode.ON_FRAME
                        || (out.mode == Mode.STORED && needsGuards)
                        || isCold(part)
                        || isLoopInStep
                        || glance.way(part).isOpaque()
                        || (part.form == Form.JUMP && glance.isHosted(part, root)))) {
            return opaque(part);
        }
        return switch (part.form) {
            case CONSTANT -> out.draft.values.constant(part.shape.detail);
            case ARGUMENT -> {
                Operand given = requireNonNull(arguments.get(part.index()));
                yield caller != null ? given : Operations.guardBirth(out, out.copy(given), part, site(part));
            }
            case READ -> read(part);
            case WRITE -> write(part.index(), lower(part.part(0)));
            case CLEAR -> clear(part);
            case SCOPE -> {
                Operand value = out.copy(lower(part.part(0)));
                clear(part);
                yield value;
            }
            case CLOSING -> lower(part.part(0));
            case SEQUENCE -> {
                Operand last = nothing;
                for (Part each : part.parts) {
                    last = lower(each);
                }
                yield last;
            }
            case CHOICE -> choice(part);
            case TARGET, LOOP -> enclose(part);
            case JUMP -> jump(part);
            case WITH -> {
                bound.put(part.shape.detail, operand(part, 0));
                yield lower(part.part(1));
            }
            case BOUND -> requireNonNull(bound.get(part.shape));
            case APPLY, CALL -> new Operations(this, part).lower();
            case NODE, OPAQUE -> opaque(part);
        };
    }

    /** Whether an earlier piece of a sequence in this step has just given the variable a value. */
    private boolean isWrittenEarlier(Part read) {
        return read.parent instanceof Part around
                && around.form == Form.SEQUENCE
                && around.parts.subList(0, around.parts.indexOf(read)).stream()
                        .anyMatch(part -> alwaysWrites(part, read.index()));
    }

    private boolean alwaysWrites(Part part, int slot) {
        return (part.form == Form.WRITE && part.index() == slot)
                || ((part.form == Form.APPLY || part.form == Form.WITH || part.form == Form.WRITE)
                        && part.parts.stream().anyMatch(inner -> alwaysWrites(inner, slot)));
    }

    /** One of a part's operands, safe from what the later ones assign. */
    Operand operand(Part part, int index) {
        Operand value = lower(part.part(index));
        for (Part later : part.parts.subList(index + 1, part.parts.size())) {
            if (later.slots(false).stream().anyMatch(slot -> value.equals(variables.get(slot)))) {
                return out.copy(value);
            }
        }
        return value;
    }

    void enterFrame() {
        if (callee != null) {
            throw new Draft.Impure(callee.function());
        }
        out.enterFrame();
    }

    private Operand opaque(Part part) {
        enterFrame();
        Var result = graph.compute(new HostOp.Opaque(part), site(part));
        if (part.form == Form.JUMP) {
            graph.end(new Exit.Return(result, Site.NONE));
        }
        return result;
    }

    private Operand read(Part part) {
        if (out.mode == Mode.STORED && !isWrittenEarlier(part)) {
            enterFrame();
        }
        if (out.mode == Mode.ON_FRAME) {
            return graph.compute(new HostOp.Reload(part.index()), site(part));
        }
        return out.mode == Mode.STORED
                ? variable(part.index())
                : Operations.guardRead(out, variable(part.index()), part, site(part));
    }

    private Operand write(int slot, Operand value) {
        if (out.mode == Mode.ON_FRAME) {
            graph.add(new Instr(null, new HostOp.Spill(List.of(slot)), List.of(value), Site.NONE));
            return value.equals(variables.get(slot)) ? out.copy(value) : value;
        }
        graph.add(Instr.copy(variable(slot), value, Site.NONE));
        return value;
    }

    private Operand clear(Part part) {
        for (int slot : part.shape.slots()) {
            write(slot, new Const(Token.CLEAR));
        }
        return nothing;
    }

    private Operand choice(Part part) {
        Operand test = lower(part.part(0));
        for (int arm = 1; arm <= 2; arm++) {
            if (leavesAt(part.part(arm)) && glance.way(part.part(3 - arm)).isReached()) {
                boolean isStep = out.step() == null;
                if (isStep) {
                    out.beginAfter(part.part(0));
                }
                out.require(test, arm == 2, site(part.part(0)), null);
                if (isStep) {
                    out.end(nothing);
                }
                return lower(part.part(3 - arm));
            }
        }
        if (out.step() != null
                && callee == null
                && !(out.mode == Mode.CLEAN && isClean(part.part(1)) && isClean(part.part(2)))) {
            enterFrame();
        }
        int ifTrue = graph.newBlock();
        int ifFalse = graph.newBlock();
        Label join = new Label(graph.newBlock(), graph.temporary());
        graph.end(new Exit.Branch(test, ifTrue, ifFalse, site(part.part(0))));
        graph.start(ifTrue);
        go(join, lower(part.part(1)));
        graph.start(ifFalse);
        go(join, lower(part.part(2)));
        graph.start(join.block);
        return join.value;
    }

    private boolean isClean(Part part) {
        return glance.work(part, root) == Glance.Work.CLEAN && !glance.any(part, inner -> inner.form == Form.LOOP);
    }

    private void go(Label label, Operand value) {
        graph.add(Instr.copy(label.value, value, Site.NONE));
        graph.end(new Exit.Jump(label.block));
    }

    private Operand enclose(Part part) {
        if (out.step() != null && callee == null && !isClean(part)) {
            enterFrame();
        }
        Label end = new Label(graph.newBlock(), graph.temporary());
        labels.put(part, end);
        if (part.form == Form.TARGET) {
            go(end, lower(part.part(0)));
        } else {
            int head = graph.newBlock();
            graph.start(head);
            lower(part.part(0));
            if (callee == null) {
                out.begin(part, new BitSet());
                out.poll();
                out.end(nothing);
            }
            graph.end(new Exit.Jump(head));
        }
        graph.start(end.block);
        return end.value;
    }

    /** A jump that would have a cleanup to run is left to the host. */
    private void requireIdle(Part closing, Part jump) {
        if (glance.work(jump.part(0), root) == Glance.Work.HOSTED || out.mode != Mode.CLEAN) {
            throw new Planner.Unmappable("it jumps out of a statement that the adapter cannot map");
        }
        boolean isStep = out.step() == null;
        if (isStep) {
            out.begin(jump, new BitSet());
        }
        out.require(lower(closing.part(1)), true, site(jump), _ -> jump.isOpaque = true);
        if (isStep) {
            out.end(nothing);
        }
    }

    private Operand jump(Part part) {
        Part target = requireNonNull(part.target(part.shape.detail, root), "a jump without a node has no target");
        if (callee == null && out.step() instanceof Part step && !target.liesIn(step)) {
            throw new IllegalStateException("an operand jumps out of its expression");
        }
        for (Part around = part; around != target; around = requireNonNull(around.parent)) {
            if (around.form == Form.CLOSING) {
                requireIdle(around, part);
            }
        }
        Operand value = out.copy(lower(part.part(0)));
        for (Part around = part; around != target; around = requireNonNull(around.parent)) {
            if (around.form == Form.SCOPE) {
                clear(around);
            }
        }
        go(requireNonNull(labels.get(target)), value);
        return nothing;
    }
}
