package dev.frugal.js.builtin;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.JavaScriptBaseNode;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.function.JSNewNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.builtins.intl.JSCollator;
import com.oracle.truffle.js.runtime.builtins.intl.JSCollatorObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSDateTimeFormat;
import com.oracle.truffle.js.runtime.builtins.intl.JSDateTimeFormatObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSNumberFormat;
import com.oracle.truffle.js.runtime.builtins.intl.JSNumberFormatObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.frugal.cost.Prices;
import dev.frugal.ir.Access;
import dev.frugal.js.fastpath.Checked;
import dev.frugal.js.fastpath.FastPathNode;
import dev.frugal.js.fastpath.Heaps;
import dev.frugal.js.fastpath.Kind;
import dev.frugal.js.fastpath.Lookup;
import dev.frugal.js.fastpath.Need;
import dev.frugal.js.syntax.Expressions;
import dev.frugal.js.syntax.Invocations;
import dev.frugal.js.syntax.Statements;
import dev.frugal.js.version.PropertyVersions;
import dev.frugal.truffle.Recording;
import dev.frugal.truffle.hosting.Kinds;
import dev.frugal.truffle.hosting.Operator;
import dev.frugal.truffle.hosting.Shape;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code Intl}'s formatters. Their options become a value, so that two objects with the same contents count as the same. */
public final class Formats {
    private static final long FORMAT = Kind.FORMAT.bit;
    private static final long OPTIONS = Kind.OPTIONS.bit;
    static final long LOCALE = Kinds.STRING | Kinds.NOTHING;
    private static final Set<String> CONSTRUCTORS = Set.of("NumberFormat", "DateTimeFormat", "Collator");

    /** Its entries are keys and primitive values in turn. No program can get hold of one. */
    public record Options(List<Object> entries) {
        @TruffleBoundary
        Object toObject(JSRealm realm) {
            if (entries.isEmpty()) {
                return Undefined.instance;
            }
            JSObject object = JSOrdinary.create(realm.getContext(), realm);
            for (int e = 0; e < entries.size(); e += 2) {
                JSRuntime.createDataProperty(object, entries.get(e), entries.get(e + 1));
            }
            return object;
        }
    }

    private static final Operator FLATTEN = Checked.routine(
                    "options",
                    (operands, realm) -> flatten(operands[0], realm),
                    List.of(Defaults.NONE.of(0)),
                    OPTIONS,
                    Kinds.OBJECT | Kinds.NOTHING)
            .costing(Prices.DIVIDE)
            .reading(Heaps.PROPERTIES, Access.operand(0))
            .yielding(0)
            .watchedBy(() -> new Checked.NeedWatcher(List.of(Defaults.NONE.of(0), PlainObjects.Data.ENTRIES.of(0))));

    enum Defaults implements Need {
        /** {@code Object.prototype} has nothing but what GraalJS has put there. */
        NONE;

        private static final Set<String> STANDARD = Set.of(
                "constructor",
                "hasOwnProperty",
                "isPrototypeOf",
                "propertyIsEnumerable",
                "toLocaleString",
                "toString",
                "valueOf",
                "__proto__",
                "__defineGetter__",
                "__defineSetter__",
                "__lookupGetter__",
                "__lookupSetter__");

        @Override
        public Need.Check forSite() {
            return new DefaultsSite();
        }
    }

    private static final class DefaultsSite extends JavaScriptBaseNode implements Need.Check {
        private @Nullable Object knownShape;

        @Override
        public boolean isMet(Object value, JSContext context) {
            JSDynamicObject prototype = getRealm().getObjectPrototype();
            return prototype.getShape() == knownShape || isStandard(prototype);
        }

        @TruffleBoundary
        private boolean isStandard(JSDynamicObject prototype) {
            for (Object key : prototype.getShape().getKeys()) {
                if (!Defaults.STANDARD.contains(key.toString())) {
                    return false;
                }
            }
            knownShape = prototype.getShape();
            return true;
        }

        @Override
        public void watch(Recording recording, Object value) {
            PropertyVersions.keys(recording, getRealm().getObjectPrototype());
        }
    }

    private Formats() {}

    /** Null unless it reads {@code new Intl.X(...)}. */
    public static @Nullable Shape construction(JSNewNode node) {
        JavaScriptNode[] arguments = Invocations.arguments(node);
        if (arguments == null
                || arguments.length > 2
                || !(Invocations.constructorName(node) instanceof String name && CONSTRUCTORS.contains(name))) {
            return null;
        }
        Operator make = Checked.operator(
                        "format", () -> new ConstructionNode(name), List.of(), FORMAT, Kinds.FUNCTION, LOCALE, OPTIONS)
                .with(name)
                .costing(Prices.LOCALE)
                .allocating(0);
        return Expressions.apply(
                make,
                Shape.of(node.getTarget()),
                arguments.length > 0 ? Shape.of(arguments[0]) : Statements.UNDEFINED,
                options(arguments.length > 1 ? Shape.of(arguments[1]) : Statements.UNDEFINED));
    }

    static Shape options(Shape given) {
        return Expressions.apply(FLATTEN, given);
    }

    @TruffleBoundary
    private static Object flatten(Object given, JSRealm realm) {
        List<Object> entries = new ArrayList<>();
        if (given instanceof JSObject options
                && JSOrdinary.isJSOrdinaryObject(options)
                && JSObjectUtil.getPrototype(options) == realm.getObjectPrototype()) {
            for (Object key : options.getShape().getKeys()) {
                Object value = Lookup.storedIn(options, key);
                if ((Kind.of(value) & Kinds.PRIMITIVE) == 0) {
                    return Operator.BAILOUT;
                }
                entries.add(key);
                entries.add(value);
            }
        } else if (given != Undefined.instance) {
            return Operator.BAILOUT;
        }
        return new Options(entries);
    }

    private static final class ConstructionNode extends FastPathNode {
        @Child
        private Builtin.CallNode construction;

        ConstructionNode(String name) {
            construction = new Builtin.CallNode(Builtin.NEW + name);
        }

        @Override
        public Object apply(VirtualFrame frame, Object[] operands) {
            return construction.call(new Object[] {
                Undefined.instance, operands[0], operands[1], ((Options) operands[2]).toObject(getRealm())
            });
        }
    }

    /** Each copy has a state of its own, which holds the bound function, around the same immutable formatter of ICU's. */
    static Supplier<Object> template(JSObject format, JSRealm realm) {
        JSContext context = realm.getContext();
        Supplier<JSObject> blank = format instanceof JSNumberFormatObject
                ? () -> JSNumberFormat.create(context, realm)
                : format instanceof JSCollatorObject
                        ? () -> JSCollator.create(context, realm)
                        : () -> JSDateTimeFormat.create(context, realm);
        Object kept = stateOf(blank.get());
        List<Field> fields = new ArrayList<>();
        for (Class<?> type = kept.getClass(); type != Object.class; type = type.getSuperclass()) {
            Stream.of(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
                    .forEach(fields::add);
        }
        copy(fields, stateOf(format), kept);
        return () -> {
            JSObject copy = blank.get();
            copy(fields, kept, stateOf(copy));
            return copy;
        };
    }

    private static Object stateOf(JSObject format) {
        return format instanceof JSNumberFormatObject numbers
                ? numbers.getInternalState()
                : format instanceof JSCollatorObject collator
                        ? collator.getInternalState()
                        : ((JSDateTimeFormatObject) format).getInternalState();
    }

    private static void copy(List<Field> fields, Object from, Object to) {
        try {
            for (Field field : fields) {
                field.set(to, field.get(from));
            }
        } catch (IllegalAccessException e) {
            throw new LinkageError("a formatter's state is closed", e);
        }
    }
}
