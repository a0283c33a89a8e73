package dev.frugal.pass;

import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The record of one function's way through a pipeline. */
public record Optimization(Graph input, List<Stage> stages) {
    /** One pass's output and remarks. */
    public record Stage(String pass, Graph graph, List<Remark> remarks) {}

    public Graph output() {
        return stages.isEmpty() ? input : stages.getLast().graph();
    }

    /** All remarks, except complaints about code that a later pass dealt with. */
    public List<Remark> remarks() {
        Deque<Remark> kept = new ArrayDeque<>();
        Set<Site> settled = new HashSet<>();
        for (Stage stage : stages.reversed()) {
            for (Remark remark : stage.remarks().reversed()) {
                if (remark.kind() != Remark.Kind.BLOCKED || !settled.contains(remark.site())) {
                    kept.addFirst(remark);
                }
            }
            stage.remarks().stream()
                    .filter(remark -> remark.kind() != Remark.Kind.NOTE)
                    .forEach(remark -> settled.add(remark.site()));
        }
        return List.copyOf(kept);
    }
}
