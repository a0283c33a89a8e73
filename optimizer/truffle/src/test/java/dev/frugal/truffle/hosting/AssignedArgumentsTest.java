package dev.frugal.truffle.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.frugal.truffle.Settings;
import dev.frugal.truffle.hosting.Calculator.Add;
import dev.frugal.truffle.hosting.Calculator.Argument;
import dev.frugal.truffle.hosting.Calculator.Assign;
import dev.frugal.truffle.hosting.Calculator.Block;
import dev.frugal.truffle.hosting.Calculator.Constant;
import dev.frugal.truffle.hosting.Calculator.Positive;
import dev.frugal.truffle.hosting.Calculator.Term;
import dev.frugal.truffle.hosting.Calculator.While;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

/** A host whose opaque nodes assign to the arguments of their frames. */
class AssignedArgumentsTest {
    /** Calls a function of a number and 0, many times, and returns the statistics. */
    private static List<String> run(Term body, LongUnaryOperator expected) {
        return new Calculator().run(body, new Settings("max", false, 2, true, false, 0, false, false), function -> {
            for (long n = 0; n < 40; n++) {
                assertThat(function.call(n, 0L)).isEqualTo(expected.applyAsLong(n));
            }
        });
    }

    private static long count(List<String> statistics, String name) {
        return statistics.stream()
                .filter(line -> line.startsWith(name + ": "))
                .mapToLong(line -> Long.parseLong(line.substring(name.length() + 2)))
                .sum();
    }

    private static Term add(int argument, Term amount) {
        return new Assign(argument, new Add(new Argument(argument), amount));
    }

    @Test
    void aLaterStatementSeesTheNewValue() {
        Term body = new Block(add(0, new Constant(1L)), new Add(new Argument(0), new Argument(0)));
        assertThat(count(run(body, n -> 2 * (n + 1)), "add")).isGreaterThan(30);
    }

    @Test
    void soDoesTheNextTripOfALoop() {
        Term loop =
                new While(new Positive(new Argument(0)), new Block(add(1, new Argument(0)), add(0, new Constant(-1L))));
        List<String> statistics = run(new Block(loop, new Argument(1)), n -> n * (n + 1) / 2);
        assertThat(count(statistics, "positive")).isGreaterThan(700);
    }

    @Test
    void soDoesTheRestOfTheSameShape() {
        Term body = new Term() {
            @Child
            private Term step = add(0, new Constant(5L));

            @Override
            Object execute(VirtualFrame frame) {
                return (Long) frame.getArguments()[0] + (Long) step.execute(frame) + (Long) frame.getArguments()[0];
            }

            @Override
            Shape shape() {
                return sum(sum(Shape.argument(0), Shape.of(step)), Shape.argument(0));
            }

            private static Shape sum(Shape left, Shape right) {
                return Shape.apply(List.of(), () -> new Add(new Argument(0), new Argument(1)), left, right);
            }
        };
        assertThat(count(run(body, n -> 3 * n + 10), "generic")).isGreaterThan(60);
    }
}
