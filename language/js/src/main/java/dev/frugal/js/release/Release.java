package dev.frugal.js.release;

import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.IteratorCloseNode;
import com.oracle.truffle.js.nodes.intl.InitializeDateTimeFormatNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.intl.JSDateTimeFormatObject;
import com.oracle.truffle.js.runtime.objects.IteratorRecord;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.util.JSHashMap;
import org.jspecify.annotations.Nullable;

/** All that differs between the {@linkplain Line lines} of GraalJS. The rest of the adapter uses what they have in common. */
public interface Release {
    Release CURRENT = Line.of(JavaScriptNode.class).load();

    /** What a formatter of dates shows if its options do not say. */
    enum Shown {
        DATE_AND_TIME,
        DATE,
        TIME
    }

    /** The name that a class of nodes has in 25.0. */
    String nodeName(String simpleName);

    /** Whether a node's class says that its result is cut to 32 bits. In 25.0 a field does. */
    boolean truncates(Node operator);

    /** For a node that makes an object of {@code this} and has no operand, one that does so to the frame's first argument. */
    JavaScriptNode thisBinding(JavaScriptNode prepare);

    void close(IteratorCloseNode node, IteratorRecord iterator, boolean isAbrupt);

    /** The entries of a {@code Map} or a {@code Set}. */
    JSHashMap table(Object collection);

    @Nullable
    Object get(JSHashMap table, Object normalizedKey);

    void put(JSHashMap table, Object normalizedKey, Object value);

    InitializeDateTimeFormatNode dateInitializer(JSContext context, Shown shown);

    Object initialize(
            InitializeDateTimeFormatNode node, JSDateTimeFormatObject formatter, Object locale, Object options);

    /** Gives an object that has one shape the properties of another, in their order. */
    void fill(JSObject target, Shape blank, Shape full, Property[] properties, Object[] values);
}
