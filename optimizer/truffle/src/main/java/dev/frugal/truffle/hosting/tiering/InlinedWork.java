package dev.frugal.truffle.hosting.tiering;

import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import dev.frugal.truffle.hosting.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the costly work that the timer cannot see. Graal leaves no safepoint in a counted loop or an inlined call, so their time
 * goes to the code around them.
 */
final class InlinedWork {
    private static final int MOST_ROOTS = 48;

    private InlinedWork() {}

    /** The promising terms and loops within a node and within what that has called, and the callees that have loops, the nearest first. */
    static List<HostedRegion> within(Node code, Attachment attachment) {
        List<HostedRegion> found = new ArrayList<>();
        List<Node> pending = new ArrayList<>(List.of(code));
        for (int next = 0; next < Math.min(pending.size(), MOST_ROOTS); next++) {
            RootNode root = pending.get(next).getRootNode();
            if (root.getLanguageInfo() != code.getRootNode().getLanguageInfo()) {
                continue;
            }
            for (Node node : NodeUtil.findAllNodeInstances(pending.get(next), Node.class)) {
                if (node instanceof DirectCallNode call && !pending.contains(call.getCurrentRootNode())) {
                    pending.add(call.getCurrentRootNode());
                } else if (attachment.terms() instanceof Terms terms
                        && terms.isCostlyItself(node)
                        && attachment.function(root) instanceof HostedFunction function) {
                    found.add(function.region(node));
                } else if (node instanceof LoopNode
                        && next > 0
                        && attachment.function(root) instanceof HostedFunction function) {
                    found.add(function.whole);
                }
            }
        }
        return found;
    }
}
