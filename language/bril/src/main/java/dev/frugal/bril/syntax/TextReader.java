package dev.frugal.bril.syntax;

import dev.frugal.ir.Site;
import dev.frugal.text.InputError;
import dev.frugal.text.SourceText;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Bril's text format. */
final class TextReader {
    private static final String NAME = "[A-Za-z_%][\\w%.]*+";
    private static final Pattern SPACE = Pattern.compile("\\s++|#[^\\n]*+");
    private static final Pattern IDENTIFIER = Pattern.compile(NAME);
    private static final Pattern FUNCTION = Pattern.compile("@" + NAME);
    private static final Pattern LABEL = Pattern.compile("\\." + NAME);
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d{1,400}+\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern CHARACTER = Pattern.compile("'(?:\\\\[" + Char.ESCAPES + "]|[^\\n])'");

    private final SourceText source;
    private final Vocabulary vocabulary;
    private final String text;
    private final Matcher matcher;
    private int at;

    TextReader(SourceText source) {
        this.source = source;
        vocabulary = new Vocabulary(source);
        text = source.text();
        matcher = SPACE.matcher(text);
    }

    Code program() {
        List<Code.Function> functions = new ArrayList<>();
        while (skipSpace() < text.length()) {
            if (text.startsWith("from", at) || text.startsWith("struct", at)) {
                throw vocabulary.unsupported(text.startsWith("from", at) ? "import" : "struct", here());
            }
            functions.add(function());
        }
        return new Code(functions, Map.of());
    }

    private Code.Function function() {
        int start = at;
        String name = require(FUNCTION, "a function such as @main").substring(1);
        List<Code.Parameter> params = new ArrayList<>();
        if (accept('(') && !accept(')')) {
            do {
                String param = require(IDENTIFIER, "a parameter");
                expect(':');
                params.add(new Code.Parameter(param, type()));
            } while (accept(','));
            expect(')');
        }
        BrilType type = accept(':') ? type() : null;
        expect('{');
        List<Code.Item> items = new ArrayList<>();
        while (!accept('}')) {
            String label = match(LABEL);
            if (label != null) {
                expect(':');
            }
            items.add(label != null ? new Code.Label(label.substring(1), Site.NONE) : instruction());
        }
        return vocabulary.function(name, params, type, items, source.site(start, at - start));
    }

    private Code.Instruction instruction() {
        int start = skipSpace();
        String op = require(IDENTIFIER, "an instruction, a label or '}'");
        BrilType type = accept(':') ? type() : null;
        String dest = null;
        if (type != null) {
            expect('=');
        }
        if (type != null || accept('=')) {
            dest = op;
            op = require(IDENTIFIER, "an operation");
        }
        vocabulary.operation(op, source.site(start, 1));
        Object value = op.equals("const") ? vocabulary.constant(literal(), type, source.site(start, 1)) : null;
        List<String> args = new ArrayList<>();
        List<String> funcs = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        while (value == null && !text.startsWith(";", skipSpace())) {
            if (match(FUNCTION) instanceof String function) {
                funcs.add(function.substring(1));
            } else if (match(LABEL) instanceof String label) {
                labels.add(label.substring(1));
            } else {
                args.add(require(IDENTIFIER, "an operand or ';'"));
            }
        }
        Site site = source.site(start, at - start);
        expect(';');
        return new Code.Instruction(op, dest, type, args, funcs, labels, value, site);
    }

    private Object literal() {
        if (match(NUMBER) instanceof String number) {
            return number.matches("[-+]?\\d{1,400}") ? new BigInteger(number) : Double.valueOf(number);
        }
        if (match(CHARACTER) instanceof String quoted) {
            Char plain = Char.of(quoted.substring(1, quoted.length() - 1));
            int escape = Char.ESCAPES.indexOf(quoted.charAt(2));
            if (plain != null || escape >= 0) {
                return plain != null ? plain : new Char(Char.ESCAPED.charAt(escape));
            }
        }
        Site site = here();
        String word = require(IDENTIFIER, "a constant");
        if (!word.equals("true") && !word.equals("false")) {
            throw word.equals("nullptr")
                    ? vocabulary.unsupported("struct", site)
                    : source.error(site, "expected a constant");
        }
        return Boolean.valueOf(word);
    }

    private BrilType type() {
        Site site = here();
        int indirections = 0;
        String base = require(IDENTIFIER, "a type");
        for (; base.equals("ptr") && accept('<'); indirections++) {
            base = require(IDENTIFIER, "a type");
        }
        for (int i = 0; i < indirections; i++) {
            expect('>');
        }
        return vocabulary.type(base, indirections, site);
    }

    private int skipSpace() {
        while (matcher.usePattern(SPACE).region(at, text.length()).lookingAt()) {
            at = matcher.end();
        }
        return at;
    }

    private Site here() {
        return source.site(skipSpace(), 1);
    }

    private @Nullable String match(Pattern token) {
        skipSpace();
        if (!matcher.usePattern(token).region(at, text.length()).lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher.group();
    }

    private String require(Pattern token, String what) {
        String found = match(token);
        if (found == null) {
            throw expected(what);
        }
        return found;
    }

    private boolean accept(char mark) {
        boolean found = skipSpace() < text.length() && text.charAt(at) == mark;
        at += found ? 1 : 0;
        return found;
    }

    private void expect(char mark) {
        if (!accept(mark)) {
            throw expected("'" + mark + "'");
        }
    }

    private InputError expected(String what) {
        return at < text.length() && (text.charAt(at) > '~' || text.charAt(at) < ' ')
                ? source.unexpectedCharacter(at)
                : source.error(here(), "expected " + what);
    }
}
