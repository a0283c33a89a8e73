package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Guest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A loop that mostly ends at once pays for no product that its source does not make. */
class AddedWorkTest {
    /** Nearly all calls have an n of 1. */
    private static String program(String loop) {
        return "function f(a, b, n) { s = 0; " + loop + " return s; } function main() { t = 0;"
                + " for (j = 0; j < 300; j++) { n = 1; if (j % 100 == 0) { n = 20; }"
                + " t += f((3 << 4000) + j, (7 << 4000) + j, n) % 11; } return t; }";
    }

    /** The source's first trip multiplies by zero. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "for (i = 0; i < n; i++) { s += i * a * b; }",
                "x = 0; for (i = 0; i < n; i++) { s += x * b; x += a; }"
            })
    void twoWideFactorsStayApart(String loop) {
        assertThat(Guest.checked(program(loop), Guest.DEFAULT_EVERYWHERE).tierUps().stream()
                        .flatMap(event -> event.optimization().output().blocks().stream())
                        .flatMap(block -> block.instrs().stream())
                        .filter(instr -> instr.op().generic().mnemonic().equals("mul"))
                        .map(instr -> instr.args().toString()))
                .isNotEmpty()
                .noneMatch(operands -> operands.matches("\\[(a\\S*, b|b\\S*, a)\\S*]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"s += i * a * b;", "s += x * b; x += a;"})
    void aLongLoopStillLosesItsProducts(String body) {
        String program = "function f(a, b) { s = 0; x = 0; for (i = 0; i < 2000; i++) { " + body
                + " } return s; } function main() { return f(3 << 4000, 7 << 4000) % 1009; }";
        assertThat(Guest.checked(program, "default").count("mul")).isLessThan(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"differencing", "default", "max"})
    void aPolynomialIsNotComputedAheadOfAWayOut(String passes) {
        String program =
                program("for (i = 0; i < 20; i++) { s += 1; if (n == 1) { return s; } s += a * b * i * i * i; }");
        assertThat(Guest.checked(program, passes).count("mul"))
                .isLessThanOrEqualTo(Guest.run(program, "Passes=none").count("mul"));
    }
}
