package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.bril.Bril;
import dev.frugal.lang.Frugal;
import dev.frugal.truffle.Observer;
import dev.frugal.truffle.Statistics;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only code that meets a foreign value pays for it, and that code does all that the original does. */
class ForeignValuesTest {
    private static final String PROGRAM = """
            function total(rows) { s = 0; for (i = 0; i < length(rows); i++) { s += rows[i][0]; } return s; }
            function rows(n) { made = []; for (i = 0; i < n; i++) { push(made, [i * 1]); } return made; }
            function repeat(table, n) { t = 0; for (j = 0; j < n; j++) { t += total(table); } return t; }
            function keep(box, x) { box[0] = x; }
            function reads(o, xs, big) {
              t = 0;
              for (j = 0; j < 20; j++) { t += length(xs); t += o.x + big * big % 7; o.y = j; t += length("" + o); }
              return t;
            }
            function guarded(o, big) { t = 0; for (j = 0; j < 20; j++) { try { t += o.x + big * big % 7; o.y = j; t += o.y; } catch (e) { t += 100; } } return t; }
            function own() { o = new(); o.x = 1; return o; }
            """;
    private static final BigInteger BIG = BigInteger.TEN.pow(40);

    private record Session(Context context, Statistics statistics, ByteArrayOutputStream log) {
        Value call(String function, Object... arguments) {
            return context.getBindings(Frugal.ID).getMember(function).execute(arguments);
        }

        long count(String operation) {
            return statistics.operations().getOrDefault(operation, 0L);
        }
    }

    private static <T> T with(String passes, Function<Session, T> use) {
        List<Statistics> statistics = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void attached(Statistics live) {
                statistics.add(live);
            }

            @Override
            public boolean wantsCounts() {
                return true;
            }
        };
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        return ScopedValue.where(Observer.CURRENT, observer).call(() -> {
            try (Context context = Context.newBuilder()
                    .err(log)
                    .option("frugal.Passes", passes)
                    .option("frugal.Remarks", "true")
                    .build()) {
                context.eval(Frugal.ID, PROGRAM);
                return use.apply(new Session(context, statistics.getFirst(), log));
            }
        });
    }

    /** Each read gives another number, and may do more. */
    private static ProxyObject ticking(Runnable onRead) {
        return ProxyObject.fromMap(new HashMap<>(Map.of("x", 0, "y", 0)) {
            private int reads;

            @Override
            public Object get(Object key) {
                onRead.run();
                return ++reads;
            }
        });
    }

    @Test
    void codeThatMeetsNoneIsStillOptimized() {
        long loads = with("default", session -> {
            session.call("keep", session.call("rows", 1), (ProxyExecutable) _ -> 1);
            assertThat(session.call("repeat", session.call("rows", 100), 1000).asInt())
                    .isEqualTo(4_950_000);
            return session.count("load");
        });
        assertThat(loads).isLessThan(200 * 100);
    }

    @Test
    void codeThatMeetsOneKeepsItsOtherGainsAndSaysSo() {
        with("default", session -> {
            ProxyObject host = ticking(() -> {});
            IntStream.range(0, 100).forEach(_ -> session.call("guarded", host, BIG));
            long before = session.count("mul");
            session.call("guarded", host, BIG);
            assertThat(session.count("mul") - before).isLessThanOrEqualTo(1);
            return assertThat(session.log().toString(StandardCharsets.UTF_8))
                    .contains(":10:73: tier: this meets a foreign value");
        });
    }

    /** The foreign value comes after the code is hot, in a context that has had others or none. */
    private static List<String> lateMeetings(Session session, boolean warned) {
        if (warned) {
            session.call("keep", session.call("rows", 1), new Object());
        }
        Value table = session.call("rows", 30);
        Value xs = session.call("rows", 2);
        Value own = session.call("own");
        for (int call = 0; call < 80; call++) {
            session.call("repeat", table, 3);
            session.call("reads", own, xs, BIG);
            session.call("guarded", own, BIG);
        }
        assertThat(session.statistics().tierUps() > 0).isEqualTo(session.count("guard") > 0);
        AtomicInteger reads = new AtomicInteger();
        table.setArrayElement(7, new ProxyArray() {
            @Override
            public Object get(long index) {
                return reads.incrementAndGet();
            }

            @Override
            public void set(long index, Value value) {
                throw new UnsupportedOperationException();
            }

            @Override
            public long getSize() {
                return 1;
            }
        });
        Runnable growing = () -> xs.setArrayElement(xs.getArraySize(), 0);
        Runnable failing = () -> {
            if (reads.incrementAndGet() % 3 == 0) {
                throw new IllegalStateException();
            }
        };
        List<String> results = new ArrayList<>();
        for (int call = 0; call < 80; call++) {
            results.add(session.call("repeat", table, 3) + " " + session.call("guarded", ticking(failing), BIG) + " "
                    + session.call("reads", named(ticking(growing)), xs, BIG));
        }
        return results;
    }

    /** A proxy's text would have its address. */
    private static ProxyObject named(ProxyObject object) {
        return (ProxyObject) java.lang.reflect.Proxy.newProxyInstance(
                ProxyObject.class.getClassLoader(),
                new Class<?>[] {ProxyObject.class},
                (_, method, args) -> method.getName().equals("toString") ? "host" : method.invoke(object, args));
    }

    @ParameterizedTest
    @CsvSource({"default, false", "default, true", "max, true", "'rotate,peel,lcm,pdce,reuse', true"})
    void aLateForeignValueChangesNothing(String passes, boolean warned) {
        assertThat(with(passes, (Session session) -> lateMeetings(session, warned)))
                .isEqualTo(with("none", (Session session) -> lateMeetings(session, warned)));
    }

    @ParameterizedTest
    @CsvSource({"frugal, bril", "bril, frugal"})
    void bothLanguagesWorkOnOneEngine(String first, String second) {
        Map<String, Source> programs = Map.of(
                Frugal.ID, Source.create(Frugal.ID, "function main() { println(function () { return 1; }); }"),
                Bril.ID, Source.create(Bril.ID, "@main { x: int = const 2; print x; }"));
        try (Engine engine = Engine.create()) {
            for (List<String> order : List.of(List.of(first, second), List.of(first, second), List.of(second, first))) {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                try (Context context =
                        Context.newBuilder().engine(engine).out(out).build()) {
                    order.forEach(language -> context.eval(programs.get(language)));
                }
                assertThat(out.toString(StandardCharsets.UTF_8).lines()).containsExactlyInAnyOrder("main#1", "2");
            }
        }
    }
}
