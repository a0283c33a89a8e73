package dev.frugal.launcher.profile;

import dev.frugal.truffle.probe.Expression.Role;
import dev.frugal.truffle.probe.Inspector;
import dev.frugal.truffle.probe.Inspector.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds each evaluation that ends to the tally, and to the scan of its loop. */
final class Ledger {
    /** The work of a builtin that makes an object or a text, however small that is. */
    private static final int MAKING = 32;

    final Tally tally = new Tally();
    private @Nullable Object latestTarget;

    /** What the evaluation has done itself. */
    void addWork(Evaluation evaluation, @Nullable String builtin, @Nullable Object result) {
        tally.work++;
        Role role = evaluation.expression.role();
        boolean makes = role == Role.OPERATOR
                && !(result instanceof Boolean || result instanceof Number)
                && result != null
                && (evaluation.operands.size() > 1
                        || evaluation.inspector.kind(result).isContainer());
        if (makes || (builtin != null && !Builtins.isBrief(builtin))) {
            tally.work += builtin != null && !(result instanceof Boolean || result instanceof Number) ? MAKING : 0;
            tally.work += result == null ? 0 : evaluation.inspector.size(result);
            tally.work +=
                    evaluation.largestOperand() instanceof Object operand ? evaluation.inspector.size(operand) : 0;
        }
        if (role == Role.STORE && !evaluation.operands.isEmpty()) {
            Object target = evaluation.operands.getFirst();
            tally.stores += target != latestTarget || evaluation.operands.size() > 2 ? 1 : 0;
            latestTarget = target;
        }
        tally.effects += role == Role.STORE || (builtin != null && Builtins.hasEffect(builtin)) ? 1 : 0;
    }

    /** What it is to the evaluations around it. */
    void addEvent(Evaluation evaluation, @Nullable String builtin, @Nullable Object result) {
        Inspector inspector = evaluation.inspector;
        Role role = evaluation.expression.role();
        tally.tests += result instanceof Boolean && role != Role.STORE ? 1 : 0;
        tally.arithmetic += role == Role.OPERATOR && result != null && isNumber(inspector.kind(result), result) ? 1 : 0;
        long hash = evaluation.expression.site().offset();
        for (Object operand : evaluation.operands) {
            Kind kind = inspector.kind(operand);
            hash = Fingerprints.mix(hash, Fingerprints.shallow(operand, kind, inspector));
            if (kind.isContainer() || kind == Kind.OPAQUE) {
                tally.objects += Fingerprints.mix(hash, System.identityHashCode(operand));
            }
        }
        hash = Fingerprints.mix(
                hash, result == null ? 0 : Fingerprints.shallow(result, inspector.kind(result), inspector));
        tally.addEvent(hash);
        if (evaluation.footprint instanceof Footprint footprint) {
            if (role == Role.LOAD) {
                hash = Fingerprints.mix(
                        hash,
                        result != null && inspector.kind(result).isContainer() ? System.identityHashCode(result) : 0);
                footprint.loads().add(hash);
            }
            footprint.operations().add(hash);
        }
        if (evaluation.loop != null && (role == Role.LOAD || (builtin != null && Builtins.indexes(builtin)))) {
            List<Object> data = builtin == null ? evaluation.operands : evaluation.data();
            if (data.size() == 2 && data.getLast() instanceof Number position) {
                evaluation.loop.read(data.getFirst(), position.longValue());
            }
        }
    }

    private static boolean isNumber(Kind kind, Object value) {
        return kind == Kind.BIG_NUMBER || value instanceof Number;
    }
}
