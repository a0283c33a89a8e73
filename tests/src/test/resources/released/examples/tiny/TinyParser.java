package example.tiny;

import dev.frugal.ir.Const;
import dev.frugal.ir.Copy;
import dev.frugal.ir.Exit;
import dev.frugal.ir.Graph;
import dev.frugal.ir.GraphBuilder;
import dev.frugal.ir.Instr;
import dev.frugal.ir.Operand;
import dev.frugal.ir.Site;
import dev.frugal.ir.Var;
import dev.frugal.text.SourceText;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads Tiny, and lowers it as it goes. A program is forms, and its result is the last one's. A form is a number, a
 * variable, {@code (set x form)}, {@code (while form form...)}, or one of add, sub, mul and div on two forms.
 */
final class TinyParser {
    private final SourceText source;
    private final Matcher token;
    private final GraphBuilder out = new GraphBuilder();
    private boolean ended;

    TinyParser(SourceText source) {
        this.source = source;
        token = Pattern.compile("[()]|[^\\s()]+").matcher(source.text());
        ended = !token.find();
    }

    Graph program() {
        Operand last = form();
        while (!ended) {
            last = form();
        }
        out.end(new Exit.Return(last, Site.NONE));
        return new Graph("program", List.of(), out.blocks());
    }

    private Site here() {
        return ended ? source.site(source.text().length(), 0) : source.site(token.start(), token.end() - token.start());
    }

    private String next(String pattern, String expected) {
        if (ended || !token.group().matches(pattern)) {
            throw source.error(here(), "expected " + expected);
        }
        String word = token.group();
        ended = !token.find();
        return word;
    }

    private Operand form() {
        Site site = here();
        String word = next("\\(|-?\\d{1,18}|[a-z]+", "a form");
        if (!word.equals("(")) {
            // The copy keeps the value, should a later operand assign to the variable.
            return Character.isLetter(word.charAt(0))
                    ? out.compute(Copy.COPY, site, new Var(word))
                    : new Const(Long.valueOf(word));
        }
        String head = next("set|while|add|sub|mul|div", "an operator");
        Operand value = switch (head) {
            case "set" -> assignment(site);
            case "while" -> loop(site);
            default -> out.compute(TinyOp.valueOf(head.toUpperCase(Locale.ROOT)), site, form(), form());
        };
        next("\\)", "')'");
        return value;
    }

    private Operand assignment(Site site) {
        Var variable = new Var(next("[a-z]+", "a variable"));
        Operand value = form();
        out.add(Instr.copy(variable, value, site));
        return value;
    }

    private Operand loop(Site site) {
        int test = out.newBlock();
        int body = out.newBlock();
        int end = out.newBlock();
        out.start(test);
        out.end(new Exit.Branch(out.compute(TinyOp.POSITIVE, site, form()), body, end, site));
        out.start(body);
        while (ended || !token.group().equals(")")) {
            form();
        }
        out.end(new Exit.Jump(test));
        out.start(end);
        return new Const(0L);
    }
}
