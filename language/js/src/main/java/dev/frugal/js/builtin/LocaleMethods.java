package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.nodes.intl.InitializeCollatorNode;
import com.oracle.truffle.js.nodes.intl.InitializeDateTimeFormatNode;
import com.oracle.truffle.js.nodes.intl.InitializeNumberFormatNode;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSDate;
import com.oracle.truffle.js.runtime.builtins.JSDateObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSCollator;
import com.oracle.truffle.js.runtime.builtins.intl.JSCollatorObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSDateTimeFormat;
import com.oracle.truffle.js.runtime.builtins.intl.JSDateTimeFormatObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSNumberFormat;
import com.oracle.truffle.js.runtime.builtins.intl.JSNumberFormatObject;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.release.Release;
import dev.frugal.js.syntax.Expressions;
import dev.frugal.js.syntax.Statements;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** {@code toLocaleString} and its kin, as the making of a formatter and its use. The first can then be kept. */
public final class LocaleMethods {
    private static final long FORMAT = Kind.FORMAT.bit;

    private enum Method {
        NUMBER("Number.prototype.toLocaleString", Kinds.FLOAT),
        DATE_AND_TIME("Date.prototype.toLocaleString", Kind.DATE.bit),
        DATE("Date.prototype.toLocaleDateString", Kind.DATE.bit),
        TIME("Date.prototype.toLocaleTimeString", Kind.DATE.bit),
        COMPARISON("String.prototype.localeCompare", Kinds.STRING);

        final String builtin;
        final long receiver;

        Method(String builtin, long receiver) {
            this.builtin = builtin;
            this.receiver = receiver;
        }
    }

    private LocaleMethods() {}

    /** Null for any other builtin. */
    public static @Nullable Shape expansion(String name, List<Shape> given) {
        for (Method method : Method.values()) {
            if (method.builtin.equals(name)
                    && JavaScriptLanguage.get(null).getJSContext().isOptionIntl402()) {
                return of(method, given);
            }
        }
        return null;
    }

    private static Shape of(Method method, List<Shape> given) {
        IntFunction<Shape> argument = index -> index < given.size() ? given.get(index) : Statements.UNDEFINED;
        int first = method == Method.COMPARISON ? 1 : 0;
        // No program gets hold of this formatter, so it is a value.
        Operator make = Operator.of("formatter", () -> new MakeNode(method), FORMAT, Formats.LOCALE, Kind.OPTIONS.bit)
                .with(method)
                .bailingOut()
                .costing(Prices.LOCALE)
                .pure()
                .yielding(Access.OUTSIDE);
        Shape formatter = Expressions.apply(make, argument.apply(first), Formats.options(argument.apply(first + 1)));
        Shape receiver = Shape.argument(0);
        if (method == Method.COMPARISON) {
            Operator compare = Checked.routine(
                            "collate",
                            (operands, _) -> compare(operands),
                            List.of(),
                            Kinds.FLOAT,
                            FORMAT,
                            Kinds.STRING,
                            Kinds.STRING)
                    .costing(Prices.TEXT)
                    .pure();
            return Expressions.apply(compare, formatter, receiver, argument.apply(0));
        }
        Operator format = Checked.routine(
                        "formatted",
                        (operands, _) -> format(operands[0], operands[1]),
                        method == Method.NUMBER ? List.of() : List.of(Dates.Time.TIME.of(1)),
                        Kinds.STRING,
                        FORMAT,
                        method.receiver)
                .costing(Prices.FORMATTING);
        return Expressions.apply(
                method == Method.NUMBER ? format.pure() : format.reading(Heaps.TIMES, Access.operand(1)),
                formatter,
                receiver);
    }

    @TruffleBoundary
    private static Object compare(Object[] operands) {
        return JSCollator.compare((JSCollatorObject) operands[0], operands[1].toString(), operands[2].toString());
    }

    @TruffleBoundary
    private static Object format(Object formatter, Object value) {
        if (value instanceof JSDateObject date) {
            return Double.isNaN(date.getTimeMillis())
                    ? JSDate.INVALID_DATE_STRING
                    : JSDateTimeFormat.format((JSDateTimeFormatObject) formatter, date.getTimeMillis());
        }
        return JSNumberFormat.format((JSNumberFormatObject) formatter, ((Number) value).doubleValue());
    }

    private static final class MakeNode extends FastPathNode {
        @Child
        private Node initializer;

        MakeNode(Method method) {
            initializer = switch (method) {
                case NUMBER -> InitializeNumberFormatNode.createInitalizeNumberFormatNode(context());
                case COMPARISON -> InitializeCollatorNode.createInitalizeCollatorNode(context());
                case DATE_AND_TIME -> Release.CURRENT.dateInitializer(context(), Release.Shown.DATE_AND_TIME);
                case DATE -> Release.CURRENT.dateInitializer(context(), Release.Shown.DATE);
                case TIME -> Release.CURRENT.dateInitializer(context(), Release.Shown.TIME);
            };
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return make(operands[0], (Formats.Options) operands[1], getRealm());
        }

        @TruffleBoundary
        private Object make(Object locale, Formats.Options given, JSRealm realm) {
            Object options = given.toObject(realm);
            if (initializer instanceof InitializeNumberFormatNode numbers) {
                return numbers.executeInit(JSNumberFormat.create(context(), realm), locale, options);
            }
            return initializer instanceof InitializeCollatorNode texts
                    ? texts.executeInit(JSCollator.create(context(), realm), locale, options)
                    : Release.CURRENT.initialize(
                            (InitializeDateTimeFormatNode) initializer,
                            JSDateTimeFormat.create(context(), realm),
                            locale,
                            options);
        }
    }
}
