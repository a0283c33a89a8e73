package dev.frugal.tests.bench;

import dev.frugal.lang.Frugal;
import dev.frugal.launcher.bench.Round;
import dev.frugal.launcher.bench.Subject;
import dev.frugal.tests.support.Packages;
import dev.frugal.tests.support.Places;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Programs that are reported together, each with the subjects that a table may compare.
 *
 * @param code what is to run while they are timed
 */
record Group(List<Group.Entry> entries, Round.Code code) {
    static final String NONE = "none";
    static final String DEFAULT = "default";
    static final String TWIN = "twin";

    /** What follows the label of a subject on an explicit engine. */
    static final String SHARED = " shared";

    private static final String SL_AST = "SL AST";
    private static final String SL_BYTECODE = "SL bytecode";
    private static final String JS = "GraalJS";
    static final String PEERS = String.join("|", SL_AST, SL_BYTECODE, JS);

    static final Path PROGRAMS = Places.ROOT.resolve("tests/benchmarks");

    private static final Pattern FUNCTION = Pattern.compile("(?ms)^( *)(function \\w+\\([^\\n]*\\{)$(.*?)^\\1}$");
    private static final Pattern COMPARISON =
            Pattern.compile("compare\\(\"([^\"]+)\", (\\w+), (\\w+), (\\w+), ([^,]+), ([^,)]+)\\);");

    record Entry(String name, List<Subject> subjects) {}

    /** A program that calls a kernel, and one that calls its twin. */
    private record Kernel(String name, String plain, String twin) {}

    Group(Stream<Entry> entries) {
        this(entries.toList(), Round.Code.COMPILED);
    }

    private static Subject frugal(String label, String name, String text, String passes) {
        return Subject.of(label, Frugal.ID, name, text, Map.of("frugal.Passes", passes));
    }

    /** Frugal's own, their peers on SimpleLanguage if that can run the program, and some more. */
    private static List<Subject> subjects(String name, String text, Subject... more) {
        List<Subject> subjects =
                new ArrayList<>(List.of(frugal(NONE, name, text, NONE), frugal(DEFAULT, name, text, DEFAULT)));
        if (name.endsWith(".sl")) {
            subjects.add(stock(SL_AST, name, text));
            subjects.add(stock(SL_BYTECODE, name, text).withOption("sl.UseBytecode", "true"));
        }
        subjects.addAll(List.of(more));
        return subjects;
    }

    /** The interpreter that the name's ending stands for. The launcher loads JavaScript's adapter unless it is told not to. */
    private static Subject stock(String label, String name, String text) {
        return name.endsWith(".js")
                ? Subject.of(label, "js", name, text, Map.of("frugal-js.Passes", NONE))
                : Subject.of(label, "sl", name, text, Map.of());
    }

    /** A stock interpreter, without and with its adapter. */
    static List<Subject> hosted(String name, String text) {
        String language = name.substring(name.lastIndexOf('.') + 1);
        return Stream.of(
                        stock(NONE, name, text),
                        Subject.of(DEFAULT, language, name, text, Map.of("frugal-" + language + ".Passes", DEFAULT)))
                .flatMap(subject -> Stream.of(subject, subject.onExplicitEngine(subject.label() + SHARED)))
                .toList();
    }

    private static Group of(String folder, String names, Function<Path, List<Subject>> subjects) {
        return new Group(Places.files(PROGRAMS.resolve(folder), names).stream()
                .map(file -> new Entry(name(file), subjects.apply(file))));
    }

    private static String name(Path file) {
        return file.getFileName().toString();
    }

    /** The programs of one folder, with GraalJS as the peer of the ordinary ones. */
    static Group programs(String folder) {
        return of(folder, ".*\\.(sl|fg)", file -> {
            List<Subject> subjects = subjects(name(file), Places.read(file));
            if (folder.equals("ordinary")) {
                Path script = file.resolveSibling(name(file).replace(".fg", ".js"));
                subjects.add(stock(JS, name(script), Places.read(script)));
            }
            return subjects;
        });
    }

    static Group scripts(String folder) {
        return of(folder, ".*\\.js", file -> hosted(name(file), Places.read(file)));
    }

    /** The cases of a folder of {@code fixes}. The twin is the maintainers' own fix, on stock GraalJS. */
    static Group fixes(String folder) {
        return of("fixes/" + folder, ".*\\.js", file -> {
            String text = Packages.isNamedBy(file) ? Packages.text(file) : Places.read(file);
            List<Subject> subjects = new ArrayList<>(hosted(name(file), text + "\nvar bench = slow;"));
            if (text.contains("function fixed(")) {
                subjects.add(stock(TWIN, name(file), text + "\nvar bench = fixed;"));
            }
            return subjects.stream().map(Subject::withFreshInputs).toList();
        });
    }

    /** Programs of several kinds, with each function's body in a {@code try}. The twin of each is the program as it is written. */
    static Group handled() {
        return of("", "(orders|queens|statistics|towers)\\.fg", file -> {
            String text = Places.read(file);
            return subjects(
                    name(file),
                    FUNCTION.matcher(text).replaceAll("$1$2 try {$3} catch (unexpected) { throw unexpected; } }"),
                    frugal(TWIN, name(file), text, DEFAULT));
        });
    }

    /** Programs whose twins are themselves. */
    static Group calibration() {
        return of("ordinary", "(list|nbody|sieve)\\.fg", file -> {
            String text = Places.read(file);
            return subjects(
                    name(file),
                    text,
                    frugal(TWIN, name(file), text, DEFAULT),
                    repeating(name(file), text, 10),
                    repeating(name(file), text, 11));
        });
    }

    static String repeated(int times) {
        return times + " times";
    }

    /** Under any other pipeline, the repeats might be removed. */
    private static Subject repeating(String name, String text, int times) {
        String bench = "\nfunction bench() { for (i = 0; i < %d; i += 1) { result = once(); } return result; }\n"
                .formatted(times);
        return frugal(repeated(times), name, text.replace("function bench(", "function once(") + bench, NONE);
    }

    /** The .sl programs with no JIT, against SimpleLanguage's AST interpreter. */
    static Group interpreted() {
        Group group = of(
                "redundant",
                ".*\\.sl",
                file -> subjects(name(file), Places.read(file)).stream()
                        .filter(subject -> !subject.label().equals(SL_BYTECODE))
                        .map(subject -> subject.withOption("engine.Compilation", "false"))
                        .toList());
        return new Group(group.entries(), Round.Code.INTERPRETED);
    }

    static Group kernels(String file) {
        return new Group(kernelsIn(file)
                .map(kernel -> new Entry(
                        kernel.name(), subjects(file, kernel.plain(), frugal(TWIN, file, kernel.twin(), DEFAULT)))));
    }

    static Group hostedKernels(String file) {
        return new Group(kernelsIn(file).map(kernel -> new Entry(kernel.name(), hosted(file, kernel.plain()))));
    }

    /**
     * The kernels of a file whose main has lines of the form {@code compare("name", plain, twin, n, a, b);}. Their arguments
     * come from an object, so that Graal cannot take them for constants. Frugal's own tier guards an argument that has never
     * changed, so in its languages each kernel is first called with others.
     */
    private static Stream<Kernel> kernelsIn(String file) {
        String text = Places.read(PROGRAMS.resolve("kernels").resolve(file));
        String functions = text.substring(0, text.indexOf("function main()"));
        String main = text.substring(text.indexOf('{', functions.length()) + 1);
        String setup = file.endsWith(".js")
                ? "return { n: %s, a: %s, b: %s };"
                : "x = new(); x.n = %s; x.a = %s; x.b = %s; %s(20, x.a + x.a, x.b + x.b); return x;";
        return COMPARISON.matcher(main).results().map(line -> {
            UnaryOperator<String> calling = kernel -> functions + "function setup() { "
                    + COMPARISON.matcher(main.substring(0, line.start())).replaceAll("")
                    + setup.formatted(line.group(4), line.group(5), line.group(6), kernel)
                    + " }\nfunction bench(x) { return " + kernel + "(x.n, x.a, x.b); }\n";
            return new Kernel(line.group(1), calling.apply(line.group(2)), calling.apply(line.group(3)));
        });
    }
}
