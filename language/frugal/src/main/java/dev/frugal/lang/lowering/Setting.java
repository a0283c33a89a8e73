package dev.frugal.lang.lowering;

import dev.frugal.ir.Site;
import dev.frugal.lang.syntax.Ast;
import dev.frugal.text.SourceText;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a function and those within it have in common while they are lowered.
 *
 * @param owner the class, if the function is a method
 * @param sites where the text of each function within it is, by name
 */
record Setting(
        SourceText source,
        boolean simple,
        Classes classes,
        Ast.@Nullable ClassDeclaration owner,
        ClosureNames closureNames,
        Map<String, Site> sites,
        List<Ast.Warning> warnings) {}
