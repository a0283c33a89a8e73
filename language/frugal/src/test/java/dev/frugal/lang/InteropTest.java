package dev.frugal.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.oracle.truffle.api.interop.InteropLibrary;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With assertions on, Truffle holds each message that these tests send against its contract. */
class InteropTest {
    private static final String CLASSES = "class P { function m() { return 1; } }\n";

    private final Context context =
            Context.newBuilder().allowHostAccess(HostAccess.ALL).build();

    @AfterEach
    void close() {
        context.close();
    }

    private static Value call(Context in, String body, Object... arguments) {
        in.eval(Frugal.ID, CLASSES + "function f(a, b) { " + body + " }");
        return in.getBindings(Frugal.ID).getMember("f").execute(arguments);
    }

    private Value call(String body, Object... arguments) {
        return call(context, body, arguments);
    }

    @Test
    void assertionsAreOn() {
        assertThat(InteropLibrary.class.desiredAssertionStatus()).isTrue();
    }

    @Test
    void aHostObjectEqualsItselfAndNoOther() {
        Object[] things = {new Object(), new Object()};
        assertThat(call("return [a[0] == a[0], a[0] != a[0], a[0] == a[1], a[0] == 1, a == b];", things, things)
                        .as(boolean[].class))
                .containsExactly(true, false, false, false, true);
    }

    @Test
    void foreignMethodsAreInvoked() {
        List<Object> list = new ArrayList<>();
        assertThat(call("a.add(2); a.add(0, 1); return a.size();", list).asInt())
                .isEqualTo(2);
        assertThat(list).containsExactly(1L, 2L);
        assertThat(call("return a.twice(4);", ProxyObject.fromMap(Map.of("twice", (ProxyExecutable)
                                args -> 2 * args[0].asInt())))
                        .asInt())
                .isEqualTo(8);
        assertThatThrownBy(() -> call("a.missing();", list)).hasMessageStartingWith("undefined property missing of");
        assertThatThrownBy(() -> call("a.size(1, 2);", list))
                .hasMessage("the foreign method size does not take these arguments");
    }

    @Test
    void anotherContextsObjectHasItsMethodsAndItsIdentity() {
        try (Context other = Context.create()) {
            Value theirs = call(other, "p = new P(); p.self = p; return p;");
            assertThat(call("return [a.m(), a.self == a.self, a == b];", theirs, theirs)
                            .toString())
                    .isEqualTo("[1, true, true]");
        }
    }

    @Test
    void aHostsExceptionIsCaughtWithItsMessage() {
        ProxyExecutable failing = _ -> {
            throw new IllegalStateException("from the host");
        };
        assertThat(call("try { a(); } catch (e) { return e.message; }", failing).asString())
                .isEqualTo("from the host");
        assertThatThrownBy(() -> call("try { a(); } finally { b = 1; }", failing))
                .isInstanceOfSatisfying(
                        PolyglotException.class,
                        e -> assertThat(e.asHostException()).hasMessage("from the host"));
    }

    @ParameterizedTest
    @CsvSource({
        "1 << 64, true, true",
        "-(3 << 126), true, true",
        "1 << 128, false, true",
        "(1 << 64) + (1 << 12), false, true",
        "(1 << 64) + 1, false, false",
        "1 << 1024, false, false"
    })
    void aBigIntegerFitsWhereItIsExact(String expression, boolean inFloat, boolean inDouble) {
        Value big = call("return " + expression + ";");
        assertThat(List.of(big.fitsInFloat(), big.fitsInDouble(), big.fitsInLong()))
                .containsExactly(inFloat, inDouble, false);
        if (inDouble) {
            assertThat(new BigDecimal(big.asDouble()).toBigInteger()).isEqualTo(big.asBigInteger());
        }
    }

    @Test
    void membersAreWrittenAndRemovedAsDeclared() {
        Value object = call("p = new P(); p.x = 1; return p;");
        object.putMember("m", 5);
        object.putMember("g", (ProxyExecutable) _ -> 7);
        assertThat(List.of(
                        object.getMember("m").asInt(),
                        object.invokeMember("m").asInt(),
                        object.invokeMember("g").asInt()))
                .containsExactly(5, 1, 7);
        assertThat(List.of(object.removeMember("x"), object.removeMember("x"), object.removeMember("m")))
                .containsExactly(true, false, true);
        assertThat(object.getMemberKeys()).containsExactly("g");
        assertThat(call("return has(a, \"x\");", object).asBoolean()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            1              => Number
            1.5            => Number
            1 << 80        => Number
            "s"            => String
            true           => Boolean
            null           => NULL
            []             => Array
            new()          => Object
            new P()        => P
            f              => Function
            function () {} => Function
            """)
    void everyValueHasAMetaObject(String expression, String name) {
        Value value = call("return " + expression + ";");
        assertThat(value.getMetaObject().getMetaSimpleName()).isEqualTo(name);
        assertThat(value.getMetaObject().isMetaInstance(value)).isTrue();
        assertThat(value.getMetaObject().isMetaInstance(new Object())).isFalse();
    }

    @Test
    void functionsAndClosuresHaveTheirPlaces() {
        assertThat(call("return f;").getSourceLocation().getStartLine()).isEqualTo(2);
        Value closure = call("return function (x) { return a + x; };", 1);
        assertThat(closure.getSourceLocation().getCharacters()).hasToString("function (x) { return a + x; }");
        assertThat(closure.execute(2).asInt()).isEqualTo(3);
        assertThat(call("return println;").getSourceLocation()).isNull();
    }
}
