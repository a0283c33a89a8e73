package dev.frugal.js.release;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.IteratorCloseNode;
import com.oracle.truffle.js.nodes.intl.InitializeDateTimeFormatNode;
import com.oracle.truffle.js.nodes.intl.InitializeDateTimeFormatNode.Defaults;
import com.oracle.truffle.js.nodes.intl.InitializeDateTimeFormatNode.Required;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.JSMapObject;
import com.oracle.truffle.js.runtime.builtins.JSSetObject;
import com.oracle.truffle.js.runtime.builtins.intl.JSDateTimeFormatObject;
import com.oracle.truffle.js.runtime.objects.IteratorRecord;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.util.JSHashMap;
import org.jspecify.annotations.Nullable;

/** GraalJS 25.0, which the adapter is compiled against. */
final class Release250 implements Release {
    @Override
    public String nodeName(String simpleName) {
        return simpleName;
    }

    @Override
    public boolean truncates(Node operator) {
        return false;
    }

    @Override
    public JavaScriptNode thisBinding(JavaScriptNode prepare) {
        throw CompilerDirectives.shouldNotReachHere("each such node has an operand");
    }

    @Override
    public void close(IteratorCloseNode node, IteratorRecord iterator, boolean isAbrupt) {
        if (isAbrupt) {
            node.executeAbrupt(iterator.getIterator());
        } else {
            node.executeVoid(iterator.getIterator());
        }
    }

    @Override
    public JSHashMap table(Object collection) {
        return collection instanceof JSSetObject set ? set.getMap() : ((JSMapObject) collection).getMap();
    }

    @Override
    public @Nullable Object get(JSHashMap table, Object normalizedKey) {
        return table.get(normalizedKey);
    }

    @Override
    public void put(JSHashMap table, Object normalizedKey, Object value) {
        table.put(normalizedKey, value);
    }

    @Override
    public InitializeDateTimeFormatNode dateInitializer(JSContext context, Shown shown) {
        return switch (shown) {
            case DATE_AND_TIME ->
                InitializeDateTimeFormatNode.createInitalizeDateTimeFormatNode(context, Required.ANY, Defaults.ALL);
            case DATE ->
                InitializeDateTimeFormatNode.createInitalizeDateTimeFormatNode(context, Required.DATE, Defaults.DATE);
            case TIME ->
                InitializeDateTimeFormatNode.createInitalizeDateTimeFormatNode(context, Required.TIME, Defaults.TIME);
        };
    }

    @Override
    public Object initialize(
            InitializeDateTimeFormatNode node, JSDateTimeFormatObject formatter, Object locale, Object options) {
        return node.executeInit(formatter, locale, options);
    }

    @Override
    @ExplodeLoop
    @SuppressWarnings("deprecation") // Nothing else fills in a shape without passing through all the shorter ones.
    public void fill(JSObject target, Shape blank, Shape full, Property[] properties, Object[] values) {
        try {
            for (int p = 0; p < properties.length; p++) {
                properties[p].getLocation().set(target, values[p], p == 0 ? blank : full, full);
            }
        } catch (com.oracle.truffle.api.object.IncompatibleLocationException _) {
            throw CompilerDirectives.shouldNotReachHere("a place has refused a value like its own");
        }
    }
}
