package dev.frugal.truffle.hosting;

import com.oracle.truffle.api.dsl.Introspection;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import dev.frugal.truffle.hosting.Emitter.Mode;
import dev.frugal.truffle.hosting.Emitter.Purpose;
import dev.frugal.truffle.hosting.Emitter.Reason;
import dev.frugal.truffle.hosting.Shape.Form;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers one operation or call. It guards everything, and {@link Pruning} removes what the types make needless. */
final class Operations {
    private static final int LARGEST_INLINED = 80;
    private static final int DEEPEST_INLINING = 3;

    private final Lowering lowering;
    private final Emitter out;
    private final Values values;
    private final Part part;
    private final Site site;
    private final List<Operand> operands = new ArrayList<>();

    Operations(Lowering lowering, Part part) {
        this.lowering = lowering;
        this.part = part;
        out = lowering.out;
        values = out.draft.values;
        site = lowering.site(part);
    }

    Operand lower() {
        for (int a = 0; a < part.parts.size(); a++) {
            operands.add(lowering.operand(part, a));
        }
        Glance.Way way = lowering.glance.way(part);
        Operator form = way.plain() != null || part.form == Form.CALL ? way.plain() : universalForm();
        if (form != null && (out.mode == Mode.CLEAN || (form.isUniversal() && form.effects.writes() == 0))) {
            return plain(form);
        }
        if (way.callee() != null && out.mode == Mode.CLEAN) {
            return call(way.callee());
        }
        if (part.shape.generic == null) {
            throw new Planner.Unmappable("an operation without a generic form follows an effect");
        }
        lowering.enterFrame();
        return out.graph.compute(new HostOp.Generic(part), site, operands.toArray(new Operand[0]));
    }

    /** Such a form needs no profile. */
    private @Nullable Operator universalForm() {
        return part.shape.detail instanceof List<?> forms
                        && forms.size() == 1
                        && forms.getFirst() instanceof Operator only
                        && only.isUniversal()
                        && !lowering.glance.way(part).isReached()
                ? only
                : null;
    }

    private Operand plain(Operator form) {
        boolean isGuarded = out.mode == Mode.CLEAN;
        for (int a = 0; a < operands.size() && isGuarded; a++) {
            if (form.domain.get(a) != Kinds.ANY) {
                operands.set(a, guardOperand(form, a));
            }
        }
        if (form.passes()) {
            return operands.getFirst();
        }
        Var result = out.graph.temporary();
        out.graph.add(new Instr(result, form.op, operands, site, likely()));
        if (form.effects.writes() != 0 && !lowering.isInCopy()) {
            out.expectStore();
        }
        if (isGuarded && form.op instanceof Exact exact && exact != Exact.POWER) {
            Type any = expecting(Kinds.ANY, part.seen);
            out.guard(result, any, new Reason(Purpose.OTHER, any), site, _ -> part.drop(form));
        } else if (isGuarded && !(form.op instanceof Described described && isSettled(described))) {
            guardBirth(out, result, part, site, () -> part.drop(form));
        }
        if (form.effects.writes() != 0 && !lowering.isInCopy()) {
            out.mode = Mode.STORED;
        }
        return result;
    }

    /** Whether a form's result has one kind, or is unused, as a store's mostly is. */
    private static boolean isSettled(Described form) {
        return (form.yields() & Kinds.DECLINED) == 0
                && (form.claimed().writes() != 0
                        || (form.yields() & Kinds.OBJECT) == 0
                        || form.claimed().allocates());
    }

    private Operand guardOperand(Operator form, int index) {
        Part source = part.part(index);
        long domain = form.domain.get(index);
        Type expected = expecting(domain, source.seen).withTag(form.needsNonzero(index) ? Exact.NONZERO : null);
        return out.guard(
                operands.get(index), expected, new Reason(Purpose.OPERAND, guess(source.seen, values)), site, value -> {
                    source.surprise(values.observe(value));
                    if ((values.kindOf(value) & domain) == 0 || (form.needsNonzero(index) && values.isZero(value))) {
                        part.drop(form);
                    }
                });
    }

    /** The host's own specializations say best what a result is likely to be. */
    private long likely() {
        List<String> active = new ArrayList<>();
        if (part.origin != null && Introspection.isIntrospectable(part.origin)) {
            Introspection.getSpecializations(part.origin).stream()
                    .filter(Introspection.SpecializationInfo::isActive)
                    .forEach(specialization -> active.add(specialization.getMethodName()));
        }
        long seen = part.seen.likely();
        long kinds = active.isEmpty() ? 0 : values.adapter.kindsSpecializedTo(active);
        return kinds != 0 ? kinds & (seen | ~Sizes.WIDTHS) : seen != 0 ? seen : Instr.UNPROFILED;
    }

    private Operand call(Glance.Callee callee) {
        String name = callee.function().name();
        Var runs = out.graph.compute(new Calls.Runs(callee.code(), name), site, operands.getFirst());
        Type any = expecting(Kinds.ANY, part.part(0).seen);
        out.guard(runs, any, new Reason(Purpose.OTHER, any), site, _ -> part.noteCallee(null));
        List<Operand> given = new ArrayList<>(operands.subList(1, operands.size()));
        given.replaceAll(argument -> argument.equals(operands.getFirst()) ? runs : argument);
        if (isInlinable(callee)) {
            return lowering.inline(callee, given, site);
        }
        List<Operand> passed = new ArrayList<>();
        for (int index : Lowering.argumentsOf(callee.body())) {
            passed.add(index < given.size() ? given.get(index) : values.constant(values.adapter.nothing()));
        }
        Var result = out.graph.temporary();
        out.graph.add(new Instr(result, new Calls.OfCopy(out.draft.nameOfCopy(callee)), passed, site, likely()));
        return guardBirth(out, result, part, site, part::calleeDeclined);
    }

    private boolean isInlinable(Glance.Callee callee) {
        int depth = 0;
        for (Lowering around = lowering; around != null; around = around.caller) {
            if (around.root == callee.body() || ++depth > DEEPEST_INLINING) {
                return false;
            }
        }
        Glance glance = lowering.glance;
        return glance.size(callee.body()) <= LARGEST_INLINED
                && glance.work(callee.body(), callee.body()) == Glance.Work.CLEAN
                && !glance.any(
                        callee.body(),
                        inner -> inner.form == Form.LOOP
                                || callee.equals(glance.way(inner).callee()));
    }

    private static Type expecting(long kinds, Type seen) {
        return seen.may(kinds) ? Type.of(kinds).withLikely(seen.likely()) : Type.of(kinds);
    }

    /** Where big integers have come, small ones may too. The converse calls for other costs. */
    private static Type guess(Type seen, Values values) {
        long small = seen.may(Kinds.BIG) ? values.kindOf(values.value(0L)) & Kinds.SMALL : 0;
        return seen.isNone() ? Type.of(Kinds.ANY) : new Type(seen.kinds() | small, seen.likely(), null, seen.tag());
    }

    static Operand guardBirth(Emitter out, Var value, Part part, Site site) {
        return out.mode == Mode.CLEAN ? guardBirth(out, value, part, site, () -> {}) : value;
    }

    /** A form that has stored cannot be taken back, so its result is only tested for having declined. */
    private static Operand guardBirth(Emitter out, Var value, Part part, Site site, Runnable onDecline) {
        Values values = out.draft.values;
        boolean hasStored = out.draft.glance.way(part).plain() instanceof Operator form && form.effects.writes() != 0;
        Type expected = hasStored ? expecting(Kinds.ANY, part.seen) : guess(part.seen, values);
        return out.guard(value, expected, new Reason(Purpose.BIRTH, expected), site, found -> {
            if (found == Token.DECLINED) {
                onDecline.run();
            } else {
                part.surprise(values.observe(found));
            }
        });
    }

    static Operand guardRead(Emitter out, Var variable, Part part, Site site) {
        Values values = out.draft.values;
        return out.guard(
                variable,
                expecting(Kinds.ANY, part.seen),
                new Reason(Purpose.OPERAND, guess(part.seen, values)),
                site,
                found -> {
                    if (found instanceof Token) {
                        part.owner().isOpaque = true;
                    } else {
                        part.surprise(values.observe(found));
                    }
                });
    }

    static void guardEntry(Emitter out, Var variable, Part profile, Site site) {
        Values values = out.draft.values;
        Type expected = guess(profile.seen, values);
        if (!expected.may(Kinds.UNSET) && expected.kinds() != Kinds.ANY) {
            out.guard(
                    variable,
                    expected,
                    new Reason(Purpose.ENTRY, expected),
                    site,
                    found -> profile.surprise(values.observe(found)));
        }
    }
}
