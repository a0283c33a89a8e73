package dev.frugal.js.probe;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.EventContext;
import com.oracle.truffle.api.instrumentation.ExecutionEventNode;
import com.oracle.truffle.api.instrumentation.SourceSectionFilter;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import com.oracle.truffle.js.nodes.function.JSNewNode;
import com.oracle.truffle.js.nodes.instrumentation.JSTags;
import dev.frugal.ir.Site;
import dev.frugal.truffle.Script;
import dev.frugal.truffle.probe.Expression;
import dev.frugal.truffle.probe.Expression.Role;
import dev.frugal.truffle.probe.Probe;
import dev.frugal.truffle.probe.Tracer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.options.OptionCategory;
import org.graalvm.options.OptionDescriptor;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionKey;
import org.jspecify.annotations.Nullable;

/** Tells the {@link Tracer} that is bound, if any is, what stock GraalJS evaluates. */
@TruffleInstrument.Registration(id = ProbeInstrument.ID, name = "Frugal's probes for GraalJS")
public final class ProbeInstrument extends TruffleInstrument {
    static final String ID = "frugal-js-probes";

    public ProbeInstrument() {}

    @Override
    protected OptionDescriptors getOptionDescriptors() {
        return OptionDescriptors.create(List.of(OptionDescriptor.newBuilder(new OptionKey<>(false), ID + ".Enabled")
                .category(OptionCategory.INTERNAL)
                .help("For 'frugal explain'.")
                .build()));
    }

    @Override
    protected void onCreate(Env env) {
        if (Tracer.CURRENT.isBound()) {
            new Bindings(Tracer.CURRENT.get()).attach(env);
        }
    }

    /** A class of its own, so that an engine without a tracer links nothing of GraalJS for it. */
    private static final class Bindings {
        private final Tracer tracer;
        private final JsInspector inspector = new JsInspector();
        private final Map<Source, Script> scripts = new HashMap<>();

        Bindings(Tracer tracer) {
            this.tracer = tracer;
        }

        void attach(Env env) {
            boolean values = tracer.wantsValues();
            env.getInstrumenter()
                    .attachExecutionEventFactory(
                            filter(Roles.tags(values)),
                            values ? filter(StandardTags.ExpressionTag.class, JSTags.InputNodeTag.class) : null,
                            event -> node(event, Roles.of(event, values)) instanceof ExecutionEventNode node
                                    ? node
                                    : new Idle());
            if (values) {
                env.getInstrumenter()
                        .attachExecutionEventFactory(
                                filter(StandardTags.ExpressionTag.class),
                                event -> node(event, Roles.ofValue(event.getInstrumentedNode())));
            }
        }

        private static SourceSectionFilter filter(Class<?>... tags) {
            return SourceSectionFilter.newBuilder()
                    .includeInternal(false)
                    .tagIs(tags)
                    .build();
        }

        private @Nullable ExecutionEventNode node(EventContext event, @Nullable Role role) {
            if (role == null
                    || !(event.getInstrumentedSourceSection() instanceof SourceSection section
                            && section.isAvailable())) {
                return null;
            }
            Script script = scripts.computeIfAbsent(section.getSource(), Script::of);
            Site site = script.site(section);
            SourceSection function = event.getInstrumentedNode().getRootNode().getSourceSection();
            return script.text().excerpt(site) instanceof String text
                            && tracer.probe(
                                            new Expression(
                                                    role,
                                                    script.text(),
                                                    site,
                                                    function == null ? 0 : function.getCharIndex(),
                                                    text,
                                                    event.getInstrumentedNode() instanceof JSNewNode ? 0 : 1),
                                            inspector)
                                    instanceof Probe probe
                    ? new ProbeCaller(probe)
                    : null;
        }
    }

    /** Takes the operands of a node without a probe. */
    private static final class Idle extends ExecutionEventNode {}

    private static final class ProbeCaller extends ExecutionEventNode {
        private final Probe probe;

        ProbeCaller(Probe probe) {
            this.probe = probe;
        }

        @Override
        protected void onEnter(VirtualFrame frame) {
            probe.enter();
        }

        @Override
        protected void onInputValue(VirtualFrame frame, EventContext input, int index, @Nullable Object value) {
            if (value != null) {
                probe.operand(value);
            }
        }

        @Override
        protected void onReturnValue(VirtualFrame frame, @Nullable Object result) {
            probe.exit(result);
        }

        @Override
        protected void onReturnExceptional(VirtualFrame frame, Throwable error) {
            probe.exit(null);
        }

        @Override
        protected void onYield(VirtualFrame frame, Object value) {
            probe.exit(null);
        }
    }
}
