package dev.frugal.truffle.tier;

import dev.frugal.ir.Var;
import dev.frugal.truffle.body.Body;
import dev.frugal.truffle.body.Resume;
import dev.frugal.truffle.trace.Tools;
import java.util.List;

/** Lets the baseline be left while a tool is attached. */
record ToolGates(Baseline baseline, Tools tools) implements Body.Gates {
    @Override
    public boolean areOpen() {
        return tools.areAttached();
    }

    @Override
    public List<Var> live(int block, int index) {
        return baseline.liveAt(block, index);
    }

    @Override
    public Resume leave(int block, int index, Object[] values) {
        return new Resume(Resume.Reason.TOOL, baseline.frameState(block, index, null).id, values, null);
    }
}
