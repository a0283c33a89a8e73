package dev.frugal.tests.bench;

import dev.frugal.lang.Frugal;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.tests.support.Places;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Programs that are measured under the same subjects, and reported together. */
record Group(String name, List<Group.Entry> entries) {
    static final String NONE = "none";
    static final String DEFAULT = "default";
    static final String TWIN = "twin";
    static final String SL_AST = "SL AST";
    static final String SL_BYTECODE = "SL bytecode";
    static final String JS = "GraalJS";
    static final String INTERPRETED = "interpreted";

    private static final Path PROGRAMS = Places.ROOT.resolve("tests/benchmarks");
    private static final Pattern FUNCTION = Pattern.compile("(?ms)^( *)(function \\w+\\([^\\n]*\\{)$(.*?)^\\1}$");
    static final Pattern COMPARISON =
            Pattern.compile("compare\\(\"([^\"]+)\", (\\w+), (\\w+), (\\w+), ([^,]+), ([^,)]+)\\);");

    record Entry(String name, List<Subject> subjects) {
        Subject subject(String label) {
            return subjects.stream()
                    .filter(each -> each.label().equals(label))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static Subject frugal(String label, String name, String text, String passes) {
        return new Subject(label, Frugal.ID, name, text, List.of(), Map.of("frugal.Passes", passes));
    }

    private static List<Subject> subjects(String name, String text) {
        List<Subject> subjects =
                new ArrayList<>(List.of(frugal(NONE, name, text, NONE), frugal(DEFAULT, name, text, DEFAULT)));
        if (name.endsWith(".sl")) {
            subjects.add(new Subject(SL_AST, "sl", name, text, List.of(), Map.of()));
            subjects.add(new Subject(SL_BYTECODE, "sl", name, text, List.of(), Map.of("sl.UseBytecode", "true")));
        }
        return subjects;
    }

    /** The programs of one folder, with GraalJS as the peer of the ordinary ones. */
    static Group of(String folder) {
        return new Group(
                folder,
                Places.files(PROGRAMS.resolve(folder), ".*\\.(sl|fg)").stream()
                        .map(file -> {
                            String name = file.getFileName().toString();
                            List<Subject> subjects = subjects(name, Places.read(file));
                            Path script = file.resolveSibling(name.replace(".fg", ".js"));
                            if (folder.equals("ordinary") && Files.exists(script)) {
                                subjects.add(new Subject(JS, "js", name, Places.read(script), List.of(), Map.of()));
                            }
                            return new Entry(name, subjects);
                        })
                        .toList());
    }

    /** The programs with each function's body in a {@code try}. The twin of each is the program as it is written. */
    static Group handled() {
        List<Entry> entries = new ArrayList<>();
        for (Path file : Places.files(PROGRAMS, ".*\\.(sl|fg)")) {
            String name = file.getFileName().toString().replace(".sl", ".fg");
            String text = Places.read(file);
            List<Subject> subjects = subjects(
                    name,
                    FUNCTION.matcher(text).replaceAll("$1$2 try {$3} catch (unexpected) { throw unexpected; } }"));
            subjects.add(frugal(TWIN, name, text, DEFAULT));
            entries.add(new Entry(name, subjects));
        }
        return new Group("handled", entries);
    }

    /** The .sl programs with no JIT, against SimpleLanguage's AST interpreter. */
    static Group interpreted() {
        return new Group(
                INTERPRETED,
                of("redundant").entries().stream()
                        .filter(entry -> entry.name().endsWith(".sl"))
                        .map(entry -> new Entry(
                                entry.name(),
                                entry.subjects().stream()
                                        .filter(subject -> !subject.label().equals(SL_BYTECODE))
                                        .map(subject -> subject.withOption("engine.Compilation", "false"))
                                        .toList()))
                        .toList());
    }

    /**
     * The kernels of a .sl file whose main has lines of the form {@code compare("name", plain, twin, n, a, b);}. Each
     * kernel is first called with other arguments, so that its arguments never count as constants.
     */
    static Group kernels(Path file) {
        String text = Places.read(file);
        String main = text.substring(text.indexOf('{', text.indexOf("function main()")) + 1);
        return new Group(
                "kernels",
                COMPARISON
                        .matcher(main)
                        .results()
                        .map(line -> {
                            Function<String, String> calling =
                                    kernel -> text + "\nfunction main() {}\nfunction setup() { "
                                            + COMPARISON
                                                    .matcher(main.substring(0, line.start()))
                                                    .replaceAll("")
                                            + "x = new(); x.n = %s; x.a = %s; x.b = %s; %s(2, x.a + x.a, x.b + x.b); return x; }\n"
                                                    .formatted(line.group(4), line.group(5), line.group(6), kernel)
                                            + "function bench(x) { return " + kernel + "(x.n, x.a, x.b); }\n";
                            List<Subject> subjects = subjects(line.group(1) + ".sl", calling.apply(line.group(2)));
                            subjects.add(frugal(TWIN, line.group(1) + ".sl", calling.apply(line.group(3)), DEFAULT));
                            return new Entry(line.group(1), subjects);
                        })
                        .toList());
    }
}
