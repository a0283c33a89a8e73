package dev.frugal.truffle.hosting.build;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.FrameDescriptor;
import dev.frugal.analysis.Projections;
import dev.frugal.ir.Const;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.build.Emitter.Mode;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.dialect.Unset;
import dev.frugal.truffle.hosting.profile.Callee;
import dev.frugal.truffle.hosting.profile.EntryProfile;
import dev.frugal.truffle.hosting.profile.Obstacle;
import dev.frugal.truffle.hosting.profile.Outline;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the control flow and the variables of one activation into a graph: of a region, a copy, or an inlined callee. */
final class Lowering {
    private record Label(int block, Var value) {}

    final Emitter out;
    final Snapshot snapshot;

    /** Null for a region, which alone may run the host's nodes. */
    final @Nullable Callee callee;

    /** The activation into which this one is inlined. */
    final @Nullable Lowering caller;

    final Part root;

    private final Outline outline;
    private final FrameDescriptor descriptor;
    private final GraphBuilder graph;
    private final Site fallback;
    private final Map<Integer, Var> variables = new HashMap<>();
    private final Map<Integer, Operand> arguments = new HashMap<>();
    private final IdentityHashMap<Part, Label> labels = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Operand> bound = new IdentityHashMap<>();

    /** For each {@link Shape.Let}, the value that its slot has outside. */
    private final IdentityHashMap<Part, Operand> outer = new IdentityHashMap<>();

    private final Const nothing;

    /** Set while a {@link Shape.Tentative} call is lowered. */
    private @Nullable Label tentative;

    private Lowering(
            Emitter out,
            Outline outline,
            Part root,
            @Nullable Callee callee,
            @Nullable Lowering caller,
            Site fallback) {
        this.out = out;
        this.root = root;
        this.callee = callee;
        this.caller = caller;
        this.fallback = fallback;
        this.outline = outline;
        descriptor = outline.descriptor();
        graph = out.graph;
        snapshot = out.unit.snapshot;
        nothing = out.unit.dialect.constant(out.unit.dialect.adapter.nothing());
    }

    /** The graph's parameters are the slots of the entries, and then the arguments that the region reads. */
    static Graph ofRegion(Unit unit, EntryProfile entries) {
        Part root = entries.root;
        if (unit.snapshot.of(root).isOpaque()) {
            throw new Unmappable(Obstacle.cannotSee(root.section()));
        }
        Outline outline = entries.function.outline;
        Emitter out = new Emitter(
                unit, entries.slots.stream().filter(root.assigned()::get).toList());
        Lowering lowering = new Lowering(out, outline, root, null, null, Site.NONE);
        List<Var> params = new ArrayList<>();
        for (int slot : entries.slots) {
            params.add(lowering.variable(slot));
            out.declare(slot, params.getLast());
        }
        List<Type> types = new ArrayList<>(Collections.nCopies(params.size(), Type.of(Kinds.ANY | HostDialect.UNSET)));
        lowering.addArguments(params, types);
        root.arguments().forEach(index -> out.declare(~index, (Var) requireNonNull(lowering.arguments.get(index))));
        out.release();
        if (root.isLoop()) {
            out.begin(root, new BitSet());
            for (int v = 0; v < entries.slots.size(); v++) {
                OperationLowering.guardEntry(out, params.get(v), entries.variable(v), lowering.site(root));
            }
            out.end(lowering.nothing);
        }
        Operand result = lowering.lower(root);
        if (root.isLoop()) {
            out.spill();
            result = new Const(false);
        }
        out.graph.end(new Exit.Return(result, Site.NONE));
        return GuardPruning.of(new Graph(outline.name(), params, types, out.graph.blocks()), out);
    }

    /** A term has the parameters of a region, and is otherwise a copy. */
    static Graph ofTerm(Unit unit, EntryProfile entries) {
        Emitter out = new Emitter(unit, List.of());
        Outline outline = entries.function.outline;
        Lowering lowering = new Lowering(out, outline, entries.root, new Callee(outline, outline), null, Site.NONE);
        List<Var> params =
                new ArrayList<>(entries.slots.stream().map(lowering::variable).toList());
        List<Type> types = new ArrayList<>(Collections.nCopies(params.size(), Type.of(Kinds.ANY | HostDialect.UNSET)));
        lowering.addArguments(params, types);
        out.begin(entries.root, new BitSet());
        out.graph.end(new Exit.Return(lowering.lower(entries.root), Site.NONE));
        return GuardPruning.of(Projections.resolve(new Graph(Unit.TERM, params, types, out.graph.blocks())), out);
    }

    static Graph ofCopy(Unit unit, String name, Callee callee) {
        Emitter out = new Emitter(unit, List.of());
        Lowering lowering = new Lowering(out, callee.outline, callee.body(), callee, null, Site.NONE);
        List<Var> params = new ArrayList<>();
        List<Type> types = new ArrayList<>();
        lowering.addArguments(params, types);
        out.begin(callee.body(), new BitSet());
        return lowering.finishCopy(name, params, types, lowering.activate());
    }

    static Graph ofExcerpt(Unit unit, String name, Excerpt excerpt) {
        Emitter out = new Emitter(unit, List.of());
        Lowering lowering = new Lowering(
                out, excerpt.outline(), excerpt.part(), new Callee(excerpt, excerpt.outline()), null, excerpt.site());
        List<Var> params =
                new ArrayList<>(excerpt.slots().stream().map(lowering::variable).toList());
        List<Type> types = new ArrayList<>(Collections.nCopies(params.size(), Type.of(Kinds.ANY | HostDialect.UNSET)));
        lowering.addArguments(params, types);
        for (Object value : Stream.concat(excerpt.names().stream(), excerpt.given().stream())
                .toList()) {
            params.add(out.newVariable("%v"));
            types.add(Type.of(Kinds.ANY));
            lowering.bound.put(value, params.getLast());
        }
        out.begin(excerpt.part(), new BitSet());
        return lowering.finishCopy(name, params, types, lowering.lower(excerpt.part()));
    }

    private Graph finishCopy(String name, List<Var> params, List<Type> types, Operand result) {
        graph.end(new Exit.Return(graph.compute(Calls.Outcome.OUTCOME, Site.NONE, result), Site.NONE));
        return GuardPruning.of(Projections.resolve(new Graph(name, params, types, graph.blocks())), out);
    }

    /** Applies an operation on an excerpt's name to what that takes from around it. */
    private Var onExcerpt(Part part, List<Object> given, Function<String, Op> op) {
        Excerpt excerpt = Excerpt.of(outline, part, site(part), given);
        List<Operand> operands = new ArrayList<>();
        excerpt.slots().forEach(slot -> operands.add(variable(slot)));
        excerpt.arguments().forEach(index -> operands.add(arguments.get(index)));
        excerpt.names().forEach(name -> operands.add(bound.get(name)));
        return graph.compute(op.apply(out.unit.nameOfCopy(excerpt)), site(part), operands.toArray(new Operand[0]));
    }

    /** Whether a part repeats much more than the graph that it lies in. */
    private boolean isKeptApart(Part part) {
        return out.unit.isTerm
                && part != root
                && out.unit.repeats(part) >= Unit.STEADY
                && out.unit.repeats(outermost().root) < Unit.STEADY
                && Excerpt.isClosed(part);
    }

    private Lowering outermost() {
        return caller == null ? this : caller.outermost();
    }

    /** Lowers a callee into the present step. */
    Operand inline(Callee inlined, List<Operand> given, Site site) {
        Lowering inner = new Lowering(out, inlined.outline, inlined.body(), inlined, this, site);
        for (int index : inlined.body().arguments()) {
            inner.arguments.put(index, index < given.size() ? given.get(index) : nothing);
        }
        return inner.activate();
    }

    private void addArguments(List<Var> params, List<Type> types) {
        for (int index : root.arguments()) {
            params.add(out.newVariable("%a" + index));
            types.add(Type.of(Kinds.ANY));
            arguments.put(index, params.getLast());
        }
    }

    /** Lowers a function that has no frame. */
    private Operand activate() {
        boolean startsSet = descriptor.getDefaultValue() == out.unit.dialect.adapter.nothing();
        Const first = startsSet ? nothing : new Const(Unset.CLEAR);
        root.mentioned().stream().forEach(slot -> graph.add(Instr.copy(variable(slot), first, Site.NONE)));
        return lower(root);
    }

    private Var variable(int slot) {
        Object name = slot < descriptor.getNumberOfSlots() ? descriptor.getSlotName(slot) : null;
        return variables.computeIfAbsent(slot, _ -> out.newVariable(name == null ? "slot" + slot : name.toString()));
    }

    Site site(Part part) {
        Site site = out.unit.sites.of(part.section());
        return site.isKnown() ? site : fallback;
    }

    /** Whether the graph is a copy's, whose every effect is undone by dropping its objects. */
    boolean isInCopy() {
        return caller != null ? caller.isInCopy() : callee != null;
    }

    /** Whether the host can take over between the part's own parts, so that those are steps. */
    private boolean isControl(Part part) {
        boolean isStatement = switch (part.shape) {
            case Shape.Scope _, Shape.Closing _, Shape.Sequence _, Shape.Choice _ -> true;
            case Shape.Labelled _, Shape.Jump _ -> true;
            case Shape.Write _ ->
                isControl(part.part(0)) && part.all().stream().anyMatch(in -> in.shape instanceof Shape.Jump);
            case Shape.Let _, Shape.Callback _, Shape.Tentative _ -> false;
            case Shape.Operation _, Shape.With _, Shape.Bound _, Shape.Read _, Shape.Argument _ -> false;
            case Shape.Constant _, Shape.Child _, Shape.Opaque _ -> false;
        };
        return isStatement && !snapshot.needsHost(part, root) && !isCold(part);
    }

    /** Whether a part has never run, and would need a profile. */
    private boolean isCold(Part part) {
        if (snapshot.of(part).isReached()) {
            return false;
        }
        boolean isTrivial = switch (part.shape) {
            case Shape.Constant _, Shape.Bound _, Shape.Scope _, Shape.Sequence _, Shape.Jump _ ->
                !snapshot.needsHost(part, root);
            case Shape.Read _, Shape.Write _, Shape.Argument _ -> callee != null;
            case Shape.Apply _ -> snapshot.of(part).fastPath() != null;
            case Shape.With _, Shape.Choice _ -> part.owner().node == null;
            case Shape.Let _, Shape.Callback _, Shape.Call _, Shape.Labelled _, Shape.Closing _ -> false;
            case Shape.Tentative _, Shape.Child _, Shape.Opaque _ -> false;
        };
        return !isTrivial || snapshot.of(part).isStop() || part.parts.stream().anyMatch(this::isCold);
    }

    private boolean deoptimizesAt(Part part) {
        boolean isFirstOfStep = out.step() == null || out.step() == part;
        boolean staysOpaque = out.unit.isCautious && callee == null && part.node != null && isFirstOfStep;
        return isCold(part) && out.mode == Mode.CLEAN && !staysOpaque;
    }

    Operand lower(Part part) {
        if (out.step() != null || isControl(part)) {
            return piece(part);
        }
        out.begin(part, (part.shape instanceof Shape.Write ? part.part(0) : part).assigned());
        Operand result = piece(part);
        out.end(result);
        return result;
    }

    private Operand piece(Part part) {
        if (deoptimizesAt(part)) {
            if (tentative() instanceof Label end) {
                go(end, new Const(false));
            } else {
                out.deoptimize(isInCopy());
            }
            return nothing;
        }
        if (part.node != null && runsAsItIs(part)) {
            return opaque(part);
        }
        if (isKeptApart(part)) {
            return OperationLowering.guardBirth(out, onExcerpt(part, List.of(), Calls.OfCopy::new), part, site(part));
        }
        return switch (part.shape) {
            case Shape.Constant constant -> out.unit.dialect.constant(constant.value());
            case Shape.Argument argument
            when out.mode == Mode.ON_FRAME -> graph.compute(new HostOp.Reload(~argument.index()), site(part));
            case Shape.Argument argument -> {
                Operand given = requireNonNull(arguments.get(argument.index()));
                yield caller != null ? given : OperationLowering.guardBirth(out, out.copy(given), part, site(part));
            }
            case Shape.Read variable -> read(part, variable.slot());
            case Shape.Write variable -> write(variable.slot(), lower(part.part(0)));
            case Shape.Scope _ -> {
                Operand value = out.copy(lower(part.part(0)));
                leave(part);
                yield value;
            }
            case Shape.Let let -> {
                outer.put(part, out.copy(variable(let.slot())));
                write(let.slot(), lower(part.part(0)));
                Operand value = out.copy(lower(part.part(1)));
                leave(part);
                yield value;
            }
            case Shape.Closing _ -> lower(part.part(0));
            case Shape.Sequence _ -> {
                Operand last = nothing;
                for (Part each : part.parts) {
                    last = lower(each);
                }
                yield last;
            }
            case Shape.Choice _ -> choice(part);
            case Shape.Labelled _ -> enclose(part);
            case Shape.Jump jump -> jump(part, jump.label());
            case Shape.With with -> {
                bound.put(with.name(), operand(part, 0));
                yield lower(part.part(1));
            }
            case Shape.Callback callback -> onExcerpt(part.part(0), callback.names(), Calls.Bind::new);
            case Shape.Tentative _ -> tryOut(part);
            case Shape.Bound value -> requireNonNull(bound.get(value.name()));
            case Shape.Operation _ -> new OperationLowering(this, part).lower();
            case Shape.Child _, Shape.Opaque _ -> opaque(part);
        };
    }

    private Operand tryOut(Part part) {
        Label end = new Label(graph.newBlock(), graph.temporary());
        tentative = end;
        lower(part.part(0));
        tentative = null;
        go(end, new Const(true));
        graph.start(end.block);
        return end.value;
    }

    /** The end of the tentative call that this activation lies in. Code that has no profile goes there, and does not bail out. */
    private @Nullable Label tentative() {
        return tentative != null || caller == null ? tentative : caller.tentative();
    }

    private boolean runsAsItIs(Part part) {
        boolean needsGuards = part.shape instanceof Shape.Read variable
                ? !isWrittenEarlier(part, variable.slot())
                : part.shape instanceof Shape.Operation || part.shape instanceof Shape.With;
        return out.mode == Mode.ON_FRAME
                || (out.mode == Mode.STORED && needsGuards)
                || isCold(part)
                || (part.isLoop() && callee == null && out.step() != null)
                || snapshot.of(part).isOpaque()
                || (part.shape instanceof Shape.Jump && snapshot.needsHost(part, root));
    }

    /** Whether an earlier piece of a sequence in this step has just given the variable a value. */
    private static boolean isWrittenEarlier(Part read, int slot) {
        return read.parent instanceof Part around
                && around.shape instanceof Shape.Sequence
                && around.parts.subList(0, around.parts.indexOf(read)).stream()
                        .anyMatch(part -> alwaysWrites(part, slot));
    }

    private static boolean alwaysWrites(Part part, int slot) {
        boolean runsAllParts = part.shape instanceof Shape.Apply
                || part.shape instanceof Shape.With
                || part.shape instanceof Shape.Write;
        return (part.shape instanceof Shape.Write write && write.slot() == slot)
                || (runsAllParts && part.parts.stream().anyMatch(inner -> alwaysWrites(inner, slot)));
    }

    /** One of a part's operands, safe from what the later ones assign. */
    Operand operand(Part part, int index) {
        Operand value = lower(part.part(index));
        for (Part later : part.parts.subList(index + 1, part.parts.size())) {
            if (later.assigned().stream().anyMatch(slot -> value.equals(variables.get(slot)))) {
                return out.copy(value);
            }
        }
        return value;
    }

    void enterFrame() {
        if (callee != null) {
            throw new Unit.Impure(callee);
        }
        out.enterFrame();
    }

    private Operand opaque(Part part) {
        enterFrame();
        Var result = graph.compute(new HostOp.Opaque(part), site(part));
        if (part.shape instanceof Shape.Jump) {
            graph.end(new Exit.Return(result, Site.NONE));
        }
        return result;
    }

    private Operand read(Part part, int slot) {
        if (out.mode == Mode.STORED && !isWrittenEarlier(part, slot)) {
            enterFrame();
        }
        return switch (out.mode) {
            case ON_FRAME -> graph.compute(new HostOp.Reload(slot), site(part));
            case STORED -> variable(slot);
            case CLEAN -> OperationLowering.guardRead(out, variable(slot), part, site(part));
        };
    }

    private Operand write(int slot, Operand value) {
        if (out.mode == Mode.ON_FRAME) {
            graph.add(new Instr(null, new HostOp.Spill(List.of(slot)), List.of(value), Site.NONE));
            return value.equals(variables.get(slot)) ? out.copy(value) : value;
        }
        graph.add(Instr.copy(variable(slot), value, Site.NONE));
        return value;
    }

    /** Does what a part does on any way out. */
    private void leave(Part part) {
        if (part.shape instanceof Shape.Scope scope) {
            scope.slots().forEach(slot -> write(slot, new Const(Unset.CLEAR)));
        } else if (part.shape instanceof Shape.Let let) {
            write(let.slot(), requireNonNull(outer.get(part)));
        }
    }

    private Operand choice(Part part) {
        Operand test = lower(part.part(0));
        for (int arm = 1; arm <= 2 && tentative() == null; arm++) {
            if (deoptimizesAt(part.part(arm)) && snapshot.of(part.part(3 - arm)).isReached()) {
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
        return snapshot.work(part, root) == Snapshot.Work.CLEAN && !snapshot.holdsLoop(part);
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
        if (part.isLoop()) {
            int head = graph.newBlock();
            graph.start(head);
            lower(part.part(0));
            if (callee == null) {
                out.begin(part, new BitSet());
                out.poll();
                out.end(nothing);
            }
            graph.end(new Exit.Jump(head));
        } else {
            go(end, lower(part.part(0)));
        }
        graph.start(end.block);
        return end.value;
    }

    /** A jump that would have a cleanup to run is left to the host. */
    private void requireIdle(Part closing, Part jump) {
        if (snapshot.work(jump.part(0), root) == Snapshot.Work.HOSTED || out.mode != Mode.CLEAN) {
            throw new Unmappable(Obstacle.spell(jump.section()) + " has an iterator to close on its way out");
        }
        boolean isStep = out.step() == null;
        if (isStep) {
            out.begin(jump, new BitSet());
        }
        out.require(lower(closing.part(1)), true, site(jump), _ -> jump.profile.makeOpaque());
        if (isStep) {
            out.end(nothing);
        }
    }

    private Operand jump(Part part, Object label) {
        Part target = requireNonNull(part.target(label, root), "a jump without a node has no target");
        if (callee == null && out.step() instanceof Part step && !target.liesIn(step)) {
            throw new Unmappable(Obstacle.spell(part.section()) + " jumps out of an expression");
        }
        for (Part around = part; around != target; around = requireNonNull(around.parent)) {
            if (around.shape instanceof Shape.Closing) {
                requireIdle(around, part);
            }
        }
        Operand value = out.copy(lower(part.part(0)));
        for (Part around = part; around != target; around = requireNonNull(around.parent)) {
            leave(around);
        }
        go(requireNonNull(labels.get(target)), value);
        return nothing;
    }
}
