package dev.frugal.launcher.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContentsTest {
    private static String of(String body) {
        try (Context context = Context.create("frugal")) {
            return Contents.of(context.eval("frugal", "class A {} class B {} function main() { " + body + " }"));
        }
    }

    @Test
    void aCycleIsListedOnce() {
        assertThat(of("o = new A(); o.all = [o, 1.5, \"x\", null, main]; return o;"))
                .isEqualTo("A {\"all\": #1}; #1 = [#0, 1.5, \"x\", NULL, main]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            o = new(); o.t = 1; return o; | o = new(); o.t = 2; return o;
            o = new(); o.t = 1; return o; | o = new(); o.u = 1; return o;
            return new A();               | return new B();
            return [[1], [2]];            | return [[1, 2], []];
            return [1];                   | return ["1"];
            return 0.0;                   | return -0.0;
            a = []; return [a, a];        | return [[], []];
            """)
    void differentContentsAreToldApart(String one, String other) {
        assertThat(of(one)).isEqualTo(of(one)).isNotEqualTo(of(other));
    }

    @Test
    void theFarEndOfALongChainCounts() {
        String chain = "list = %d; for (i = 0; i < 30000; i += 1) { list = [list]; } return list;";
        assertThat(of(chain.formatted(1)))
                .hasSizeLessThan(300)
                .isEqualTo(of(chain.formatted(1)))
                .isNotEqualTo(of(chain.formatted(2)));
    }
}
