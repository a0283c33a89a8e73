package dev.frugal.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
    private static Value function(Context context, String text) {
        context.eval(Frugal.ID, text);
        return context.getBindings(Frugal.ID).getMember("f");
    }

    @Test
    void functionsObjectsAndArraysCrossToTheHost() {
        try (Context context = Context.create()) {
            Value object = function(
                            context,
                            "class P { function plus(x) { return this.n + x; } } function f(n, s) { p = new P(); p.n = n * n; p.list = [s, 1.5]; return p; }")
                    .execute(1L << 40, "x");
            assertThat(object.getMember("n").asBigInteger()).isEqualTo(BigInteger.TWO.pow(80));
            assertThat(object.getMemberKeys()).containsExactly("n", "list");
            object.putMember("n", 40);
            assertThat(object.invokeMember("plus", 2).asInt()).isEqualTo(42);
            object.getMember("list").setArrayElement(2, true);
            assertThat(object.getMember("list").as(Object[].class)).containsExactly("x", 1.5, true);
        }
    }

    @Test
    void everyReadOfAForeignObjectHappens() {
        try (Context context = Context.create()) {
            Value sum = function(
                    context, "function own() { o = new(); o.x = 1; return o; } function f(o) { return o.x + o.x; }");
            Value own = context.getBindings(Frugal.ID).getMember("own").execute();
            for (int call = 0; call < 200; call++) {
                assertThat(sum.execute(own).asInt()).isEqualTo(2);
            }
            AtomicInteger reads = new AtomicInteger();
            Map<String, Object> ticking = new HashMap<>(Map.of("x", 0)) {
                @Override
                public Object get(Object key) {
                    return reads.incrementAndGet();
                }
            };
            assertThat(sum.execute(ProxyObject.fromMap(ticking)).asInt()).isEqualTo(1 + 2);
            assertThat(function(context, "function f(g) { return g(20) + 1; }")
                            .execute((ProxyExecutable) args -> args[0].asInt() * 2)
                            .asInt())
                    .isEqualTo(41);
        }
    }

    @Test
    void contextsOnOneEngineKeepTheirOwnFunctions() {
        try (Engine engine = Engine.create();
                Context first = Context.newBuilder().engine(engine).build();
                Context second = Context.newBuilder().engine(engine).build()) {
            String text =
                    "function g(x) { return x; } function f(x) { s = 0; for (i = 0; i < 100; i += 1) { s += g(x); } return s; }";
            List<Value> sums = List.of(function(first, text), function(second, text));
            for (int call = 0; call < 20; call++) {
                sums.forEach(sum -> assertThat(sum.execute(3).asInt()).isEqualTo(300));
            }
            second.eval(Frugal.ID, "function g(x) { return -x; }");
            assertThat(sums.stream().map(sum -> sum.execute(3).asInt())).containsExactly(300, -300);
        }
    }

    @Test
    void aFaultyOptionIsRefused() {
        assertThatThrownBy(() ->
                        Context.newBuilder().option("frugal.Passes", "lmc").build())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("did you mean 'lcm'");
    }
}
