package dev.frugal.launcher.explain;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Lays a graph out with ELK's layered algorithm. The measures match those in the page's style sheet. */
final class Drawing {
    private static final double CHARACTER_WIDTH = 7.3;
    private static final int LINE_HEIGHT = 16;
    private static final int WIDEST_LINE = 56;
    private static final int LARGE_GRAPH = 150;

    /** A line of a block: an instruction, an exit, or the ghost of a removed instruction. */
    record Line(String text, Site site, String mark) {}

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private Drawing() {}

    /** The drawing as JSON. Each block is {@code margin} wider than its text, for annotations. */
    static ObjectNode of(Graph graph, List<List<Line>> lines, int margin) {
        ElkNode root = ElkGraphUtil.createGraph();
        root.setProperty(LayeredOptions.DIRECTION, Direction.DOWN);
        // The blocks are in reverse postorder, so exactly the edges that close cycles point upwards.
        root.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.MODEL_ORDER);
        root.setProperty(LayeredOptions.THOROUGHNESS, graph.blockCount() > LARGE_GRAPH ? 1 : 7);
        List<ElkNode> nodes = new ArrayList<>();
        for (List<Line> block : lines) {
            int characters = Math.min(
                    WIDEST_LINE,
                    block.stream().mapToInt(line -> line.text().length()).max().orElse(0));
            nodes.add(ElkGraphUtil.createNode(root));
            nodes.getLast()
                    .setDimensions(characters * CHARACTER_WIDTH + 24 + margin, (block.size() + 1) * LINE_HEIGHT + 6);
        }
        Map<ElkEdge, String> edges = new LinkedHashMap<>();
        for (int b = 0; b < graph.blockCount(); b++) {
            int[] targets = graph.successors(b);
            for (int edge = 0; edge < targets.length; edge++) {
                edges.put(
                        ElkGraphUtil.createSimpleEdge(nodes.get(b), nodes.get(targets[edge])),
                        targets.length == 1 ? "jump" : edge == 0 ? "true" : "false");
            }
        }
        new LayeredLayoutProvider().layout(root, new NullElkProgressMonitor());
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("width", Math.round(root.getWidth()))
                .put("height", Math.round(root.getHeight()));
        for (int b = 0; b < nodes.size(); b++) {
            ElkNode node = nodes.get(b);
            ObjectNode block = json.withArray("blocks")
                    .addObject()
                    .put("cold", graph.block(b).cold());
            block.putArray("box")
                    .add(Math.round(node.getX()))
                    .add(Math.round(node.getY()))
                    .add(Math.round(node.getWidth()))
                    .add(Math.round(node.getHeight()));
            lines.get(b)
                    .forEach(line -> block.withArray("lines")
                            .addArray()
                            .add(line.text())
                            .add(line.site().line())
                            .add(line.mark()));
        }
        ArrayNode routes = json.putArray("edges");
        edges.forEach((edge, kind) -> routes.addObject()
                .put("kind", kind)
                .put("points", points(edge.getSections().getFirst())));
        return json;
    }

    private static String points(ElkEdgeSection route) {
        StringJoiner points = new StringJoiner(" ").add(point(route.getStartX(), route.getStartY()));
        route.getBendPoints().forEach(bend -> points.add(point(bend.getX(), bend.getY())));
        return points.add(point(route.getEndX(), route.getEndY())).toString();
    }

    private static String point(double x, double y) {
        return Math.round(x) + "," + Math.round(y);
    }
}
