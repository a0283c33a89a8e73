package dev.frugal.truffle.profitability;

import dev.frugal.analysis.Semantics;
import dev.frugal.analysis.Types;
import dev.frugal.ir.Effects;
import dev.frugal.ir.Instr;
import dev.frugal.text.SourceText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds, for a remark, a call that keeps the analysis from seeing a repeat. */
public final class EffectfulCalls {
    private EffectfulCalls() {}

    /** Tells of the first call in a region that has run and is not known to be free of effects; null if there is none. */
    public static @Nullable String first(Evidence evidence, int head, Semantics semantics, SourceText source) {
        Types types = LikelyTypes.of(evidence, semantics.dialect(), head == 0);
        for (int b : evidence.region(head).stream().filter(evidence::wasEntered).toArray()) {
            List<Instr> code = evidence.graph().block(b).instrs();
            for (int i = 0; i < code.size(); i++) {
                Instr instr = code.get(i);
                if (types.of(b, i).isUnreachable() || !(source.excerpt(instr.site()) instanceof String text)) {
                    continue;
                }
                Effects effects =
                        semantics.meaning(instr.op(), types.of(b, i).args()).effects();
                String place = text + " (line " + instr.site().line() + ")";
                if ((effects.writes() & Effects.CODE) != 0) {
                    return "the optimizer cannot see into " + place;
                }
                if (instr.op().call(types.of(b, i).args()) != null && (effects.observable() || effects.writes() != 0)) {
                    return place + " has an effect";
                }
            }
        }
        return null;
    }
}
