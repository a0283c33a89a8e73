package dev.frugal.truffle.hosting.check;

import dev.frugal.ir.Access;
import dev.frugal.truffle.hosting.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The contents, ahead of its run, of the operands and the globals that an operator claims to leave alone. */
final class Writes {
    private record Before(String name, Object object, List<Object> contents) {}

    private final Values values;
    private final List<Before> kept = new ArrayList<>();

    Writes(Operator operator, Object[] operands, Values values) {
        this.values = values;
        long claimed = operator.effects().writes() == 0 ? 0 : operator.access().writes();
        if ((claimed & ~Access.OPERANDS) != 0) {
            return;
        }
        List<Object> written = IntStream.range(0, operands.length)
                .filter(a -> (claimed & Access.operand(a)) != 0)
                .mapToObj(a -> operands[a])
                .toList();
        for (int a = 0; a < operands.length; a++) {
            keep("its operand " + a, operands[a], written);
        }
        values.dialect().adapter.globals().forEach(holder -> keep("a global", holder, written));
    }

    private void keep(String name, Object object, List<Object> written) {
        if (values.isReference(object) && !written.contains(object)) {
            kept.add(new Before(name, object, values.contentsOf(object)));
        }
    }

    int size() {
        return kept.stream().mapToInt(before -> before.contents.size()).sum();
    }

    /** The name of one that has changed since, or null. */
    @Nullable
    String changed() {
        for (Before before : kept) {
            List<Object> now = values.contentsOf(before.object);
            if (now.size() != before.contents.size()
                    || !IntStream.range(0, now.size())
                            .allMatch(n -> values.isSame(now.get(n), before.contents.get(n)))) {
                return before.name;
            }
        }
        return null;
    }
}
