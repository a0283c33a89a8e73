package dev.frugal.launcher.io;

import dev.frugal.analysis.Semantics;
import dev.frugal.bril.Bril;
import dev.frugal.ir.Program;
import dev.frugal.ir.Site;
import dev.frugal.lang.Frugal;
import dev.frugal.text.IrParser;
import dev.frugal.text.SourceText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file that was named on the command line, read and decoded. Its extension picks the language. */
public record Input(Format format, SourceText text) {
    public enum Format {
        FRUGAL,
        BRIL_TEXT,
        BRIL_JSON,
        IR,
        JAVASCRIPT
    }

    /** Reads a file; {@code -} is Bril's JSON on standard input. */
    public static Input read(String file, Console console) {
        try {
            if (file.equals("-")) {
                SourceText text = SourceFile.read("stdin", console.in());
                if (text.text().isBlank()) {
                    throw text.error(Site.NONE, "the input is empty; expected a Bril program as JSON");
                }
                return new Input(Format.BRIL_JSON, text);
            }
            if (new File(file).isDirectory()) {
                throw Failure.usage(file + " is a folder; name the program in it, such as " + Path.of(file, "main.fg"));
            }
            try (InputStream in = Files.newInputStream(Path.of(file))) {
                return new Input(formatOf(file), SourceFile.read(file, in));
            }
        } catch (IOException | InvalidPathException e) {
            throw Failure.of("read", file, e);
        }
    }

    /** The programs that lie directly in a folder, by name. A {@code .json} file there is more likely to be data. */
    public static List<Path> programsIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> knownFormat(file.toString()) instanceof Format format
                            && format != Format.BRIL_JSON
                            && format != Format.IR
                            && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw Failure.of("read", folder, e);
        }
    }

    /** Whether a word of the command line reads as the name of a program. */
    public static boolean isFileName(String word) {
        return !word.startsWith("-") && word.lastIndexOf('.') > 0 && knownFormat(word) != null;
    }

    private static Format formatOf(String file) {
        if (knownFormat(file) instanceof Format format) {
            return format;
        }
        throw Failure.usage("cannot tell the language of " + file
                + "; its name must end in .fg, .sl, .js, .mjs, .cjs, .bril, .json or .fir");
    }

    private static @Nullable Format knownFormat(String file) {
        return switch (file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "fg", "sl" -> Format.FRUGAL;
            case "bril" -> Format.BRIL_TEXT;
            case "json" -> Format.BRIL_JSON;
            case "js", "mjs", "cjs" -> Format.JAVASCRIPT;
            case "fir" -> Format.IR;
            default -> null;
        };
    }

    public boolean isBril() {
        return format == Format.BRIL_TEXT || format == Format.BRIL_JSON;
    }

    public boolean isSimpleLanguage() {
        return text.name().toLowerCase(Locale.ROOT).endsWith(".sl");
    }

    /** The polyglot id of the language that runs the file. */
    public String language() {
        if (format == Format.IR) {
            throw Failure.usage(text.name() + " is IR, which only 'frugal opt' takes");
        }
        return isBril() ? Bril.ID : isJavaScript() ? JavaScript.ID : Frugal.ID;
    }

    public boolean isJavaScript() {
        return format == Format.JAVASCRIPT;
    }

    /** What the names of Frugal's own polyglot options begin with, for the file's language. */
    public String optionPrefix() {
        return (isJavaScript() ? JavaScript.ADAPTER : language()) + ".";
    }

    /** The same as {@link #lower}, but null for a language that has graphs only while it runs. */
    public @Nullable Program lowerIfPossible() {
        return isJavaScript() ? null : lower();
    }

    /** The file as graphs. */
    public Program lower() {
        if (isJavaScript()) {
            throw Failure.usage("JavaScript has graphs only while it runs; run it for them with 'frugal opt --profile "
                    + text.name() + "'");
        }
        return isBril()
                ? Bril.read(text).lower()
                : format == Format.IR
                        ? IrParser.parse(text, List.of(Frugal.dialect(), Bril.dialect()))
                        : Frugal.parse(text);
    }

    /** What may be assumed about a program's calls when it is optimized ahead of time. */
    public static Semantics semantics(Program program) {
        return program.dialect() == Frugal.dialect() ? Frugal.semantics(program) : Semantics.of(program);
    }
}
