package dev.frugal.bril.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.bril.syntax.Position;
import dev.frugal.truffle.GuestError;
import java.util.Arrays;

/** Makes run-time errors. One at a part of the program that has a position names that too. */
final class Errors {
    private Errors() {}

    static GuestError at(Node node, Object... parts) {
        CompilerDirectives.transferToInterpreter();
        SourceSection place = node.getSourceSection();
        Object[] all = Arrays.copyOf(parts, parts.length + 1);
        all[parts.length] = place != null
                        && BrilLanguage.STATE.get(node).positions.get(place.getCharIndex()) instanceof Position position
                ? position.note()
                : "";
        return GuestError.at(node, all);
    }
}
