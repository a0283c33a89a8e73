package dev.frugal.lang.lowering;

import dev.frugal.ir.Graph;
import dev.frugal.ir.Site;
import dev.frugal.lang.syntax.Ast;
import dev.frugal.lang.syntax.Syntax;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.List;

/** Parses a source file and lowers each of its functions and methods to a graph. */
public final class Lowering {
    /** A function's graph, and where its text is. */
    public record Lowered(Graph graph, Site site) {}

    private Lowering() {}

    /** Every fault in the source is an {@link InputError}. */
    public static List<Lowered> lower(SourceText source, boolean simple) {
        try {
            Ast.Unit unit = Syntax.parse(source, simple);
            Classes classes = new Classes(source, unit.classes());
            List<Lowered> lowered = new ArrayList<>();
            for (Ast.Function function : unit.functions()) {
                lowered.add(new Lowered(
                        new StatementLowering(source, simple, classes, null, function).lower(), function.site()));
            }
            for (Ast.ClassDeclaration owner : unit.classes()) {
                for (Ast.Function method : Classes.functionsOf(owner)) {
                    lowered.add(new Lowered(
                            new StatementLowering(source, simple, classes, owner, method).lower(), method.site()));
                }
            }
            return lowered;
        } catch (StackOverflowError e) {
            throw source.error(Site.NONE, "the program is nested too deeply for this thread's stack");
        } catch (OutOfMemoryError e) {
            throw source.error(Site.NONE, "the program is too large for the Java heap; raise -Xmx");
        }
    }
}
