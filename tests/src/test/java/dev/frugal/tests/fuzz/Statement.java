package dev.frugal.tests.fuzz;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A piece of a generated program. It stays well formed, and ends, when any statement in it is taken out. */
public record Statement(String opening, List<Statement> body, String closing) {
    static Statement line(String text) {
        return new Statement(text, List.of(), "");
    }

    public String text() {
        return opening + "\n" + body.stream().map(Statement::text).collect(joining())
                + (closing.isEmpty() ? "" : closing + "\n");
    }

    /** Each version of this statement that lacks one statement inside it, or has that one's body in its place. */
    Stream<Statement> smaller() {
        return IntStream.range(0, body.size())
                .boxed()
                .flatMap(at -> Stream.concat(
                                Stream.of(List.<Statement>of(), body.get(at).body())
                                        .distinct(),
                                body.get(at).smaller().map(List::of))
                        .map(replacement -> {
                            List<Statement> changed = new ArrayList<>(body);
                            changed.remove((int) at);
                            changed.addAll(at, replacement);
                            return new Statement(opening, changed, closing);
                        }));
    }
}
