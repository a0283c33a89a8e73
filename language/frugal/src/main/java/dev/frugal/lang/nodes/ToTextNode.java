package dev.frugal.lang.nodes;

import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.GenerateCached;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.strings.TruffleString;
import dev.frugal.lang.runtime.Text;

/** Converts a value to a string, for a concatenation or as a key. */
@GenerateInline
@GenerateCached(false)
abstract class ToTextNode extends Node {
    abstract TruffleString execute(Node node, Object value);

    @Specialization
    static TruffleString string(TruffleString value) {
        return value;
    }

    @Specialization
    static TruffleString small(long value, @Cached(inline = false) TruffleString.FromLongNode fromLong) {
        return fromLong.execute(value, Text.ENCODING, true);
    }

    @Fallback
    static TruffleString other(Node node, Object value) {
        return Text.convert(node, value);
    }
}
