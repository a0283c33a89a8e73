package dev.frugal.js;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.access.WriteElementNode;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.objects.JSObject;

/**
 * Reads or writes {@code object[name]} through the host's own node. That caches its frequent names only once the interpreter
 * has given it a hundred accesses, so it must not lose any to a sample, and a fresh copy might never get as many.
 */
final class ComputedKey extends JavaScriptNode {
    /** A {@link ReadElementNode} or a {@link WriteElementNode}, and no child: it keeps its place in the host's tree. */
    private final JavaScriptNode site;

    /** For all other operands. */
    @Child
    private JavaScriptNode copy;

    ComputedKey(JavaScriptNode site, Node copy) {
        this.site = site;
        this.copy = (JavaScriptNode) copy;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object[] operands = frame.getArguments();
        if (!(operands[0] instanceof JSObject && JSRuntime.isPropertyKey(operands[1]))) {
            return copy.execute(frame);
        }
        if (site instanceof WriteElementNode store) {
            store.executeWithTargetAndIndexAndValue(operands[0], operands[1], operands[2]);
            return operands[2];
        }
        return ((ReadElementNode) site).executeWithTargetAndIndex(operands[0], operands[1]);
    }
}
