package dev.frugal.truffle.trace;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.interop.NodeLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.analysis.Liveness;
import dev.frugal.ir.Attempt;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Handling;
import dev.frugal.ir.Op;
import dev.frugal.ir.Site;
import dev.frugal.ir.Statement;
import dev.frugal.ir.Var;
import dev.frugal.truffle.Backend;
import dev.frugal.truffle.FunctionRoot;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.ValueNode;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.BodyBuilder;
import dev.frugal.truffle.body.HandlingNode;
import dev.frugal.truffle.body.Meter;
import dev.frugal.truffle.body.Variables;
import dev.frugal.truffle.closure.Closures;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A function as it runs while a tool is attached: unoptimized, with its statements reported and its variables kept. It is
 * built only once a tool looks at the function. Graal compiles it like any other body.
 */
@ExportLibrary(NodeLibrary.class)
public final class TracedFunction extends FunctionSpot {
    /** A tool may go without any of its wrappers running again. */
    private static final int CALLS_PER_REVIEW = 1 << 12;

    /** The function's root, and what it shares with the rest of its program. */
    public record Host(
            FunctionRoot root,
            TruffleLanguage<?> language,
            Backend backend,
            Closures closures,
            Tools tools,
            Meter meter) {}

    private final Host host;
    private final Backend backend;
    private final Tools tools;
    private final TruffleLanguage<?> language;
    private final Graph marked;
    private final Outline outline;

    /** A body has a frame of its own, which tools find through this slot of the root's. */
    private final int link;

    @Child
    private Spots spots;

    @Child
    private @Nullable Body body;

    private int callsUntilReview = CALLS_PER_REVIEW;

    public TracedFunction(Graph marked, Host host) {
        this.host = host;
        this.marked = marked;
        backend = host.backend();
        tools = host.tools();
        language = host.language();
        outline = new Outline(marked, backend);
        spots = new Spots(this, outline.entries());
        link = host.root().getFrameDescriptor().findOrAddAuxiliarySlot(TracedFunction.class);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        if (--callsUntilReview <= 0) {
            callsUntilReview = CALLS_PER_REVIEW;
            tools.review(language);
        }
        if (body == null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            body = build(outline.whole(), true);
        }
        return run(body, frame, body.frameFor(frame.getArguments(), frame.getArguments()));
    }

    /** Goes on with a call that began untraced, ahead of an instruction of the unmarked graph. */
    public Object resume(VirtualFrame frame, int block, int index, List<Var> live, Object[] values) {
        Body rest = build(outline.from(block, index, live), false);
        VirtualFrame own = rest.frameFor(values, frame.getArguments());
        Arrays.fill(values, backend.unassignedValue());
        return run(rest, frame, own);
    }

    private Object run(Body code, VirtualFrame frame, VirtualFrame own) {
        frame.setAuxiliarySlot(link, own);
        return code.run(own);
    }

    private Body build(Graph graph, boolean whole) {
        BodyBuilder.NodeFactory factory = (_, _, instr, operands) -> {
            Op op = Attempt.bare(instr.op());
            if (!(op instanceof Outline.Report report)) {
                return host.closures().node(op, operands).at(instr.site());
            }
            ValueNode open = operands[operands.length - 1];
            return switch (report) {
                case Outline.Turn turn -> new ReportNodes.TurnNode(spots, turn, open);
                case Outline.Watched watched -> {
                    ValueNode[] own = Arrays.copyOf(operands, operands.length - 1);
                    ValueNode node = watched.op() instanceof Handling handling
                            ? HandlingNode.of(handling, own[0])
                            : host.closures().node(watched.op(), own);
                    yield new ReportNodes.WatchedNode(spots, watched, node.at(instr.site()), open).at(instr.site());
                }
            };
        };
        return insert(new BodyBuilder(graph, new Liveness(graph), backend, host.meter(), factory, null)
                .keeping(outline.variables())
                .build(whole));
    }

    /** The node that stands for a call to tools. A call in untraced code gets one that has no variables. */
    public Node spotOf(Node call) {
        Site site = Site.NONE;
        for (Node node = call; node != null; node = node.getParent()) {
            if (node instanceof ReportNodes.WatchedNode watched && watched.call() instanceof Spot spot) {
                return spot.unwrapped();
            }
            if (!site.isKnown() && node.getSourceSection() instanceof SourceSection section) {
                site = script().text().site(section.getCharIndex(), section.getCharLength());
            }
        }
        return insert(new Spot(this, site, null, true));
    }

    void wrapped() {
        tools.attach();
    }

    void unwrapped() {
        callsUntilReview = 0;
    }

    Script script() {
        return host.root().script();
    }

    @Nullable
    Object shown(Object value) {
        return backend.toTool(value);
    }

    @TruffleBoundary
    Object forced(Object value) {
        return Objects.requireNonNullElse(
                backend.fromTool(value, backend.unassignedValue()), backend.unassignedValue());
    }

    /** The scope at a statement, given the root's frame or the body's. */
    @TruffleBoundary
    Object locals(@Nullable Statement statement, @Nullable MaterializedFrame frame) {
        Frame own = frame != null && Variables.of(frame) == null ? (Frame) frame.getAuxiliarySlot(link) : frame;
        List<Var> variables = statement == null || (frame != null && own == null)
                ? List.of()
                : statement.variables().get();
        return new LocalScope(host, Place.inBody(variables, own));
    }

    @ExportMessage
    boolean hasScope(@Nullable Frame frame) {
        return true;
    }

    /** Ahead of the first statement and after the last, there are only the arguments. */
    @ExportMessage
    Object getScope(@Nullable Frame frame, boolean onEnter) {
        return arguments(frame == null ? null : frame.getArguments());
    }

    @TruffleBoundary
    private Object arguments(Object @Nullable [] values) {
        return new LocalScope(host, Place.inArguments(marked.params(), outline.variables(), values));
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.RootTag.class || tag == StandardTags.RootBodyTag.class;
    }

    @Override
    public @Nullable SourceSection getSourceSection() {
        return host.root().getSourceSection();
    }
}
