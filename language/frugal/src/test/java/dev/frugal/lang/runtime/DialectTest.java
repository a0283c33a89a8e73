package dev.frugal.lang.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.api.object.DynamicObjectLibrary;
import dev.frugal.check.DialectChecker;
import dev.frugal.ir.Op;
import dev.frugal.ir.Type;
import dev.frugal.lang.Frugal;
import dev.frugal.lang.dialect.Arithmetic;
import dev.frugal.lang.dialect.Builtin;
import dev.frugal.lang.dialect.ClassInfo;
import dev.frugal.lang.dialect.Field;
import dev.frugal.lang.dialect.FunctionName;
import dev.frugal.lang.dialect.Nil;
import dev.frugal.lang.dialect.Numbers;
import dev.frugal.lang.dialect.Operators;
import dev.frugal.lang.dialect.Sizes;
import dev.frugal.truffle.NodeMachine;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the dialect checker on the language's real nodes and builtins. */
class DialectTest {
    private static final Set<String> UNCHECKABLE =
            Set.of("call", "invoke", "exit", "eval", "defineFunction", "readln", "registerShutdownHook");

    @Test
    void everyClaimHolds() {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try (Context polyglot = Context.newBuilder().out(output).build()) {
            polyglot.eval(Frugal.ID, "");
            polyglot.enter();
            FrugalContext context = FrugalLanguage.context();
            Supplier<Object> array = () -> FrugalArray.of(new Object[] {1L, 2L});
            Supplier<Object> object = () -> {
                FrugalObject instance = new FrugalObject(
                        context.emptyShape(), context.classFor(new ClassInfo("C", Map.of("m", "C.m"))));
                instance.writeMember("x", 1L);
                return instance;
            };
            List<Object> samples = List.of(
                    0L,
                    1L,
                    -1L,
                    7L,
                    Long.MIN_VALUE,
                    BigInteger.TWO.pow(63),
                    1.0,
                    -0.0,
                    0.1,
                    Double.NaN,
                    true,
                    "",
                    "x",
                    Nil.NULL,
                    new FunctionName("f"),
                    array,
                    object);
            List<Op> ops = Stream.<List<? extends Op>>of(
                            Operators.plain(),
                            Builtin.SIMPLE,
                            Builtin.EXTENDED,
                            List.of(
                                    new Field.Get("x"),
                                    new Field.Put("x"),
                                    new Field.Lookup("m"),
                                    new Field.Lookup("x"),
                                    new Field.Callee("x")))
                    .<Op>flatMap(List::stream)
                    .filter(op -> !UNCHECKABLE.contains(op.mnemonic()))
                    .toList();
            assertThat(DialectChecker.check(
                            ops, samples, new NodeMachine(context.backend(), output, DialectTest::contents)))
                    .isEmpty();
            polyglot.leave();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"small|big", "small|big(2^17)", "big(2^23) nonzero", "string", "null|string(2^22)", "any"})
    void aTypeWithItsBoundReadsBack(String text) {
        assertThat(Frugal.dialect().printType(Frugal.dialect().parseType(text))).isEqualTo(text);
    }

    /** No operand that a guard for a total operation admits is large enough to make it fail. */
    @Test
    void whatIsCalledTotalStaysBelowTheLimit() {
        for (int bits = 64; bits <= Numbers.MOST_BITS; bits *= 2) {
            Type type =
                    Frugal.dialect().typeOf(BigInteger.ONE.shiftLeft(bits - 1)).withoutConstant();
            long largest = Sizes.INTEGERS.largest(type.kinds());
            assertThat(largest).isGreaterThanOrEqualTo(bits);
            assertThat(Arithmetic.MUL.effects(List.of(type, type)).isTotal())
                    .isEqualTo(2 * largest < Numbers.MOST_BITS / 2);
        }
    }

    /** Running them would show it only on a small heap. */
    @ParameterizedTest
    @ValueSource(strings = {"str", "indexOf", "has", "eq", "ne"})
    void readingATextIsTotalOnlyIfThatIsShort(String name) {
        Op op = Builtin.named(name) instanceof Op builtin
                ? builtin
                : Frugal.dialect().parseOp(name, null);
        for (String text : List.of("string(2^22)", "string(2^28)", "string")) {
            Type type = Frugal.dialect().parseType(text);
            Type first = name.equals("has") ? Frugal.dialect().parseType("object") : type;
            assertThat(op.effects(op.accepts(1) ? List.of(type) : List.of(first, type))
                            .isTotal())
                    .as(text)
                    .isEqualTo(text.equals("string(2^22)"));
        }
    }

    private static String contents(Object value) {
        DynamicObjectLibrary fields = DynamicObjectLibrary.getUncached();
        return value instanceof FrugalObject object
                ? Arrays.stream(fields.getKeyArray(object))
                        .map(key -> key + "=" + Text.display(fields.getOrDefault(object, key, null)))
                        .toList()
                        .toString()
                : Text.display(value);
    }
}
