package dev.frugal.lang.lowering;

import dev.frugal.lang.dialect.ClassInfo;
import dev.frugal.lang.dialect.FunctionName;
import dev.frugal.lang.syntax.Ast;
import dev.frugal.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The classes of one file, with inheritance resolved. A method is a function named {@code Class.method}. */
final class Classes {
    private static final String FIELDS = "<fields>";

    private final SourceText source;
    private final Map<String, Ast.ClassDeclaration> declared = new HashMap<>();
    private final Map<String, ClassInfo> resolved = new HashMap<>();

    Classes(SourceText source, List<Ast.ClassDeclaration> declarations) {
        this.source = source;
        for (Ast.ClassDeclaration declaration : declarations) {
            if (declared.put(declaration.name(), declaration) != null) {
                throw source.error(declaration.site(), "the class " + declaration.name() + " is declared twice");
            }
        }
        for (Ast.ClassDeclaration declaration : declarations) {
            info(new Ast.Name(declaration.name(), declaration.site()));
        }
    }

    /** A class's methods and its field initializer, each with {@code this} as its first parameter. */
    static List<Ast.Function> functionsOf(Ast.ClassDeclaration owner) {
        List<Ast.Function> functions = new ArrayList<>();
        for (Ast.Function method : owner.methods()) {
            List<String> params = new ArrayList<>(method.params());
            params.addFirst("this");
            functions.add(new Ast.Function(owner.name() + "." + method.name(), params, method.body(), method.site()));
        }
        if (!owner.fields().isEmpty()) {
            functions.add(new Ast.Function(owner.name() + "." + FIELDS, List.of("this"), owner.fields(), owner.site()));
        }
        return functions;
    }

    /** The class and its ancestors, the root first. */
    private List<Ast.ClassDeclaration> lineage(Ast.Name name) {
        List<Ast.ClassDeclaration> lineage = new ArrayList<>();
        for (Ast.Name next = name; next != null; next = lineage.getLast().parent()) {
            Ast.ClassDeclaration declaration = declared.get(next.text());
            if (declaration == null) {
                throw source.error(next.site(), "there is no class " + next.text() + " in this file");
            }
            if (lineage.size() >= declared.size()) {
                throw source.error(next.site(), "the class " + next.text() + " inherits from itself");
            }
            lineage.add(declaration);
        }
        return lineage.reversed();
    }

    ClassInfo info(Ast.Name name) {
        return resolved.computeIfAbsent(name.text(), _ -> {
            Map<String, String> methods = new TreeMap<>();
            lineage(name)
                    .forEach(owner -> owner.methods()
                            .forEach(method -> methods.put(method.name(), owner.name() + "." + method.name())));
            return new ClassInfo(name.text(), methods);
        });
    }

    /** The functions that give a new instance its fields, in the order in which they run. */
    List<FunctionName> fieldInitializers(Ast.Name name) {
        return lineage(name).stream()
                .filter(owner -> !owner.fields().isEmpty())
                .map(owner -> new FunctionName(owner.name() + "." + FIELDS))
                .toList();
    }
}
