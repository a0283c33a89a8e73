package dev.frugal.truffle.hosting.build;

import com.oracle.truffle.api.dsl.Introspection;
import com.oracle.truffle.api.nodes.Node;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Op;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import dev.frugal.truffle.hosting.build.Emitter.Mode;
import dev.frugal.truffle.hosting.build.Emitter.Purpose;
import dev.frugal.truffle.hosting.build.Emitter.Reason;
import dev.frugal.truffle.hosting.dialect.Exact;
import dev.frugal.truffle.hosting.dialect.FastPath;
import dev.frugal.truffle.hosting.dialect.HostDialect;
import dev.frugal.truffle.hosting.dialect.Sizes;
import dev.frugal.truffle.hosting.dialect.Unset;
import dev.frugal.truffle.hosting.profile.Callee;
import dev.frugal.truffle.hosting.profile.Obstacle;
import dev.frugal.truffle.hosting.profile.Part;
import dev.frugal.truffle.hosting.profile.Profile;
import dev.frugal.truffle.hosting.profile.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers one operation or call. It guards everything, and {@link GuardPruning} removes what the types make needless. */
final class OperationLowering {
    private static final int LARGEST_INLINED = 80;
    private static final int DEEPEST_INLINING = 3;

    /** The passes on a term have to see a loop together with its callback, so it takes in all that it can. */
    private static final int DEEPEST_IN_A_TERM = 8;

    private final Lowering lowering;
    private final Emitter out;
    private final HostDialect dialect;
    private final Part part;
    private final Site site;
    private final List<Operand> operands = new ArrayList<>();

    OperationLowering(Lowering lowering, Part part) {
        this.lowering = lowering;
        this.part = part;
        out = lowering.out;
        dialect = out.unit.dialect;
        site = lowering.site(part);
    }

    Operand lower() {
        for (int a = 0; a < part.parts.size(); a++) {
            operands.add(lowering.operand(part, a));
        }
        Snapshot.Decision decision = lowering.snapshot.of(part);
        Operator operator =
                decision.isReached() || decision.fastPath() != null ? decision.fastPath() : universalOperator();
        if (operator != null && (out.mode == Mode.CLEAN || (FastPath.isUniversal(operator) && !stores(operator)))) {
            return marked(operator, fastPath(operator));
        }
        if (decision.callee() != null && out.mode == Mode.CLEAN) {
            Operand result = call(decision.callee());
            return out.mode == Mode.CLEAN ? marked(null, result) : result;
        }
        lowering.enterFrame();
        if (((Shape.Operation) part.shape).generic() == null) {
            throw new Unmappable(Obstacle.spell(part.section())
                    + " follows an effect, and the adapter can run it only ahead of one");
        }
        return out.graph.compute(new HostOp.Generic(part), site, operands.toArray(new Operand[0]));
    }

    /** A copy or a term is checked as a whole. */
    private Operand marked(@Nullable Operator operator, Operand result) {
        if (out.unit.entries.function.outline.subject.checker() != null
                && !lowering.isInCopy()
                && (operator == null || !(stores(operator) || FastPath.of(operator) == Copy.COPY))) {
            out.mark(new Plan.Mark(part, operator), result, operands);
        }
        return result;
    }

    /** Such an operator needs no profile. */
    private @Nullable Operator universalOperator() {
        return part.shape instanceof Shape.Apply apply
                        && apply.fastPaths().size() == 1
                        && FastPath.isUniversal(apply.fastPaths().getFirst())
                ? apply.fastPaths().getFirst()
                : null;
    }

    private static boolean stores(Operator operator) {
        return operator.effects().writes() != 0;
    }

    private Operand fastPath(Operator operator) {
        boolean isGuarded = out.mode == Mode.CLEAN;
        for (int a = 0; a < operands.size() && isGuarded; a++) {
            if (operator.domain().get(a) != Kinds.ANY) {
                operands.set(a, guardOperand(operator, a));
            }
        }
        Op op = FastPath.of(operator);
        if (op == Copy.COPY) {
            return operands.getFirst();
        }
        Var result = out.graph.temporary();
        out.graph.add(new Instr(result, op, operands, site, likely()));
        boolean isSeenStore = stores(operator) && !lowering.isInCopy();
        if (isSeenStore) {
            out.expectStore();
        }
        if (isGuarded && op instanceof Exact && op != Exact.POWER) {
            Type any = expecting(Kinds.ANY, part.profile.seen());
            out.guard(result, any, new Reason(Purpose.OTHER, any), site, _ -> part.profile.drop(operator));
        } else if (isGuarded && !isSettled(operator)) {
            boolean callsBack = part.parts.stream().anyMatch(operand -> operand.shape instanceof Shape.Callback);
            guardBirth(out, result, part, site, () -> part.profile.bailedOut(operator, callsBack));
        }
        if (isSeenStore) {
            out.mode = Mode.STORED;
        }
        return result;
    }

    /** Whether an operator's result has one kind, or is unused, as a store's mostly is. */
    private static boolean isSettled(Operator operator) {
        return !operator.mayBailOut()
                && (stores(operator)
                        || (operator.results() & Kinds.OBJECT) == 0
                        || operator.effects().allocates());
    }

    private Operand guardOperand(Operator operator, int index) {
        Profile source = part.part(index).profile;
        long domain = operator.domain().get(index);
        boolean isDivisor = FastPath.needsNonzero(operator, index);
        Type expected = expecting(domain, source.seen()).withTag(isDivisor ? Exact.NONZERO : null);
        Reason reason = new Reason(Purpose.OPERAND, speculate(source.seen(), dialect));
        HostDialect values = dialect;
        Profile own = part.profile;
        return out.guard(operands.get(index), expected, reason, site, value -> {
            source.surprise(values.observe(value));
            if ((values.kindOf(value) & domain) == 0 || (isDivisor && values.isZero(value))) {
                own.drop(operator);
            }
        });
    }

    /** The host's own specializations say best what a result is likely to be. */
    private long likely() {
        List<String> active = new ArrayList<>();
        if (part.origin() instanceof Node origin && Introspection.isIntrospectable(origin)) {
            Introspection.getSpecializations(origin).stream()
                    .filter(Introspection.SpecializationInfo::isActive)
                    .forEach(specialization -> active.add(specialization.getMethodName()));
        }
        long seen = part.profile.seen().likely();
        long kinds = active.isEmpty() ? 0 : dialect.adapter.kindsSpecializedTo(active);
        return kinds != 0 ? kinds & (seen | ~Sizes.WIDTHS) : seen != 0 ? seen : Instr.UNPROFILED;
    }

    private Operand call(Callee callee) {
        Var runs = out.graph.compute(new Calls.Runs(callee.code, callee.outline.name()), site, operands.getFirst());
        Type any = expecting(Kinds.ANY, part.part(0).profile.seen());
        out.guard(runs, any, new Reason(Purpose.OTHER, any), site, _ -> part.profile.noteCallee(null));
        List<Operand> given = new ArrayList<>(operands.subList(1, operands.size()));
        given.replaceAll(argument -> argument.equals(operands.getFirst()) ? runs : argument);
        if (isInlinable(callee)) {
            return lowering.inline(callee, given, site);
        }
        List<Operand> passed = new ArrayList<>();
        for (int index : callee.body().arguments()) {
            passed.add(index < given.size() ? given.get(index) : dialect.constant(dialect.adapter.nothing()));
        }
        Var result = out.graph.temporary();
        out.graph.add(new Instr(result, new Calls.OfCopy(out.unit.nameOfCopy(callee)), passed, site, likely()));
        return guardBirth(out, result, part, site, part.profile::calleeBailedOut);
    }

    private boolean isInlinable(Callee callee) {
        int depth = 0;
        for (Lowering around = lowering; around != null; around = around.caller) {
            if (around.callee == callee || ++depth > (out.unit.isTerm ? DEEPEST_IN_A_TERM : DEEPEST_INLINING)) {
                return false;
            }
        }
        Snapshot snapshot = lowering.snapshot;
        Part body = callee.body();
        if (out.unit.isTerm) {
            return out.unit.hasRoomFor(Snapshot.size(body))
                    && snapshot.reached(body).stream()
                            .noneMatch(inner -> snapshot.of(inner).callee() == callee);
        }
        return Snapshot.size(body) <= LARGEST_INLINED
                && snapshot.work(body, body) == Snapshot.Work.CLEAN
                && snapshot.reached(body).stream()
                        .noneMatch(inner -> inner.isLoop() || snapshot.of(inner).callee() == callee);
    }

    private static Type expecting(long kinds, Type seen) {
        return seen.may(kinds) ? Type.of(kinds).withLikely(seen.likely()) : Type.of(kinds);
    }

    /** Where big integers have come, small ones may too. The converse calls for other costs. */
    private static Type speculate(Type seen, HostDialect dialect) {
        long small = seen.may(Kinds.BIG) ? dialect.kindOf(dialect.value(0L)) & Kinds.SMALL : 0;
        return seen.isNone() ? Type.of(Kinds.ANY) : new Type(seen.kinds() | small, seen.likely(), null, seen.tag());
    }

    static Operand guardBirth(Emitter out, Var value, Part part, Site site) {
        return out.mode == Mode.CLEAN ? guardBirth(out, value, part, site, () -> {}) : value;
    }

    /** A store cannot be taken back, so its result is only tested for a bailout. */
    private static Operand guardBirth(Emitter out, Var value, Part part, Site site, Runnable onBailout) {
        HostDialect dialect = out.unit.dialect;
        boolean hasStored = out.unit.snapshot.of(part).fastPath() instanceof Operator operator && stores(operator);
        Type seen = part.profile.seen();
        Type expected = hasStored ? expecting(Kinds.ANY, seen) : speculate(seen, dialect);
        return out.guard(value, expected, new Reason(Purpose.BIRTH, expected), site, found -> {
            if (found == Operator.BAILOUT) {
                onBailout.run();
            } else {
                part.profile.surprise(dialect.observe(found));
            }
        });
    }

    static Operand guardRead(Emitter out, Var variable, Part part, Site site) {
        HostDialect dialect = out.unit.dialect;
        Type seen = part.profile.seen();
        Reason reason = new Reason(Purpose.OPERAND, speculate(seen, dialect));
        return out.guard(variable, expecting(Kinds.ANY, seen), reason, site, found -> {
            if (found instanceof Unset) {
                part.owner().profile.makeOpaque();
            } else {
                part.profile.surprise(dialect.observe(found));
            }
        });
    }

    static void guardEntry(Emitter out, Var variable, Profile profile, Site site) {
        HostDialect dialect = out.unit.dialect;
        Type expected = speculate(profile.seen(), dialect);
        if (!expected.may(HostDialect.UNSET) && expected.kinds() != Kinds.ANY) {
            Reason reason = new Reason(Purpose.ENTRY, expected);
            out.guard(variable, expected, reason, site, found -> profile.surprise(dialect.observe(found)));
        }
    }
}
