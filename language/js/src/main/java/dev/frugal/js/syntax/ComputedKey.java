package dev.frugal.js.syntax;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.ReadElementNode;
import com.oracle.truffle.js.nodes.access.WriteElementNode;

/**
 * Reads or writes {@code object[key]} through the host's own node. What that has cached decides its speed and the wording of its
 * errors, so a copy would not do.
 */
final class ComputedKey extends JavaScriptNode {
    /** A {@link ReadElementNode} or a {@link WriteElementNode}, and no child: it keeps its place in the host's tree. */
    private final JavaScriptNode site;

    ComputedKey(JavaScriptNode site) {
        this.site = site;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object[] operands = frame.getArguments();
        if (site instanceof ReadElementNode load) {
            return operands[1] instanceof Integer index
                    ? load.executeWithTargetAndIndex(operands[0], index.intValue())
                    : load.executeWithTargetAndIndex(operands[0], operands[1]);
        }
        if (operands[1] instanceof Integer index) {
            ((WriteElementNode) site).executeWithTargetAndIndexAndValue(operands[0], index.intValue(), operands[2]);
        } else {
            ((WriteElementNode) site).executeWithTargetAndIndexAndValue(operands[0], operands[1], operands[2]);
        }
        return operands[2];
    }
}
