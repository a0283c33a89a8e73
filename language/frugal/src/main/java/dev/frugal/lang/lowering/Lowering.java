package dev.frugal.lang.lowering;

import static java.util.Objects.requireNonNull;

import dev.frugal.analysis.Captures;
import dev.frugal.ir.Const;
import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.lang.dialect.Nil;
import dev.frugal.lang.syntax.Ast;
import dev.frugal.lang.syntax.Syntax;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/** Parses a source file and lowers each of its functions and methods to a graph. */
public final class Lowering {
    /** A function's graph, where its text is, and all the functions within it. */
    public record Lowered(Graph graph, Site site, List<Lowered> closures) {}

    private Lowering() {}

    /** Every fault in the source is an {@link InputError}. What is only doubtful is added to {@code warnings}. */
    public static List<Lowered> lower(
            SourceText source, boolean simple, ClosureNames names, List<Ast.Warning> warnings) {
        try {
            Ast.Unit unit = Syntax.parse(source, simple, warnings);
            Classes classes = new Classes(source, unit.classes());
            List<Lowered> lowered = new ArrayList<>();
            for (Ast.Function function : unit.functions()) {
                lowered.add(
                        lower(function, new Setting(source, simple, classes, null, names, new HashMap<>(), warnings)));
            }
            for (Ast.ClassDeclaration owner : unit.classes()) {
                for (Ast.Function method : Classes.functionsOf(owner)) {
                    lowered.add(lower(
                            method, new Setting(source, simple, classes, owner, names, new HashMap<>(), warnings)));
                }
            }
            return lowered;
        } catch (StackOverflowError e) {
            throw source.error(Site.NONE, "the program is nested too deeply for this thread's stack");
        } catch (OutOfMemoryError e) {
            throw source.error(Site.NONE, "the program is too large for the Java heap; raise -Xmx");
        }
    }

    private static Lowered lower(Ast.Function function, Setting setting) {
        Captures.Nest nest = new StatementLowering(setting, function, null).lower();
        List<Graph> graphs =
                nest.inner().isEmpty() ? List.of(nest.graph()) : Captures.convert(nest, new Const(Nil.NULL));
        List<Lowered> closures = new ArrayList<>();
        for (Graph graph : graphs.subList(1, graphs.size())) {
            closures.add(new Lowered(graph, requireNonNull(setting.sites().get(graph.name())), List.of()));
        }
        return new Lowered(graphs.getFirst(), function.site(), closures);
    }
}
