package dev.frugal.truffle.hosting.runtime;

import com.oracle.truffle.api.CallTarget;
import dev.frugal.ir.Seek;
import dev.frugal.truffle.Keeper;
import dev.frugal.truffle.hosting.check.Checker;
import dev.frugal.truffle.hosting.check.Difference;
import dev.frugal.truffle.hosting.dialect.FastPath;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks an index: the keys of each trip that it skips are computed again, and must not match. */
record SkippedTrips(Seek.Lookup lookup, CallTarget probe, Keeper keeper, Checker checker, Supplier<String> place)
        implements ProbedNode.Probe {
    @Override
    public Object around(Object[] operands, Supplier<Object> run) {
        Object skipped = run.get();
        Runnable restore = keeper.checkpoint();
        for (int trip = 0; trip < (Integer) skipped; trip++) {
            int position = ((Number) operands[0]).intValue() + trip * lookup.step();
            if (mayMatch(operands[0] instanceof Long ? (Object) (long) position : (Object) position, operands)) {
                String loads = lookup.probe()
                        .instrs()
                        .filter(instr -> instr.op() instanceof FastPath)
                        .map(instr -> Checker.name(instr.op()))
                        .distinct()
                        .collect(Collectors.joining(", "));
                throw new Difference(
                        place.get(), "the index of " + loads + " skips position " + position + ", which may match");
            }
        }
        restore.run();
        return skipped;
    }

    /** A probe that bails out says nothing, since its fast paths may have stopped fitting keys that have not changed. */
    private boolean mayMatch(Object counter, Object[] operands) {
        int needles = 1 + lookup.bounds().size();
        Object[] arguments =
                Arrays.copyOfRange(operands, needles + lookup.tests().size() - 1, operands.length);
        arguments[0] = counter;
        return probe.call(arguments) instanceof Object[] keys
                && IntStream.range(0, keys.length)
                        .allMatch(k -> checker.mayRelate(lookup.tests().get(k), keys[k], operands[needles + k]));
    }
}
