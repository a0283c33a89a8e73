package dev.frugal.reuse;

import static java.util.Objects.requireNonNull;

import dev.frugal.ir.Const;
import dev.frugal.ir.Dialect;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Names;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Type;
import dev.frugal.ir.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settles aliasing at run time. It remembers the objects that a piece of work has read, and compares stores with them. */
final class Watch {
    private final List<Changes.Doubt> doubts;
    private final Dialect dialect;
    private final Names names;
    private final Map<Origin, Var> watchers = new LinkedHashMap<>();

    Watch(List<Changes.Doubt> doubts, Dialect dialect, Names names) {
        this.doubts = doubts;
        this.dialect = dialect;
        this.names = names;
        for (Changes.Doubt doubt : doubts) {
            doubt.subjects()
                    .forEach(subject -> watchers.computeIfAbsent(subject.origin(), _ -> names.like(new Var("%read"))));
        }
    }

    /** The code for a place where the work is done. */
    List<Instr> remembering(Sources sources) {
        return watchers.entrySet().stream()
                .map(watcher -> Instr.copy(
                        watcher.getValue(), requireNonNull(sources.holders().get(watcher.getKey())), Site.NONE))
                .toList();
    }

    /** The code for a place where the work's marks are cleared. */
    List<Instr> clearing() {
        return watchers.values().stream()
                .map(watcher -> Instr.copy(
                        watcher,
                        new Const(requireNonNull(dialect.placeholder(Type.of(dialect.references())))),
                        Site.NONE))
                .toList();
    }

    /** Makes each store in doubt take the marks off, if it meets an object that was read. */
    void insertTests(List<Keeping> keepings, Splicer splicer) {
        // The holders and watchers go with the marks, since the store may be what lets go of their objects.
        List<Instr> unmarking = new ArrayList<>(clearing());
        keepings.forEach(keeping -> unmarking.addAll(keeping.clearing()));
        for (Changes.Doubt doubt : doubts) {
            for (Reading.Subject subject : doubt.subjects()) {
                Var watcher = requireNonNull(watchers.get(subject.origin()));
                for (Operand target : doubt.targets()) {
                    Var meets = names.like(new Var("%meets"));
                    Instr testing = new Instr(meets, subject.test(), List.of(watcher, target), Site.NONE);
                    splicer.insertBefore(doubt.node(), Splicer.Piece.always(List.of(testing)));
                    splicer.insertBefore(doubt.node(), new Splicer.Piece(meets, true, unmarking));
                }
            }
        }
    }
}
