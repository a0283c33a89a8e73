package dev.frugal.tests.fuzz;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Puts parts of a generated program into a {@code try}, so that whatever its generator aims at also meets handlers. */
public final class Handled {
    private static final Pattern HELPER = Pattern.compile("(?m)^(function \\w+\\([^)]*\\) \\{)(.*)}$");

    private final SplittableRandom random;

    private Handled(long seed) {
        random = new SplittableRandom(seed).split();
    }

    /** One .fg program in four gets handlers: in its function {@code f}, and in the helpers that have a line each. */
    public static Algebra.Program atTimes(Algebra.Program program, long seed) {
        Handled handled = new Handled(seed);
        if (!program.name().endsWith(".fg") || handled.random.nextInt(4) > 0) {
            return program;
        }
        return new Algebra.Program(
                program.name(),
                with(
                        program.code(),
                        program.code().body().stream().map(handled::topLevel).toList()));
    }

    private static Statement with(Statement statement, List<Statement> body) {
        return new Statement(statement.opening(), body, statement.closing());
    }

    private Statement topLevel(Statement part) {
        if (part.opening().startsWith("function f(")) {
            List<Statement> body = part.body().stream().map(this::inside).toList();
            return with(part, random.nextBoolean() ? body : List.of(attempt(body)));
        }
        return part.body().isEmpty()
                ? Statement.line(HELPER.matcher(part.opening())
                        .replaceAll(_ -> random.nextBoolean() ? "$0" : "$1 try {$2" + handler() + " }"))
                : part;
    }

    private Statement inside(Statement statement) {
        if (statement.body().isEmpty()) {
            return random.nextInt(3) == 0 ? attempt(List.of(statement)) : statement;
        }
        return with(statement, statement.body().stream().map(this::inside).toList());
    }

    private Statement attempt(List<Statement> body) {
        return new Statement("try {", body, handler());
    }

    private String handler() {
        return List.of(
                        "} catch (failure) { }",
                        "} catch (failure) { println(-77); }",
                        "} catch (failure) { throw failure; }")
                .get(random.nextInt(3));
    }
}
