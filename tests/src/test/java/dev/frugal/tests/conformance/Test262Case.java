package dev.frugal.tests.conformance;

import dev.frugal.tests.support.Places;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Source;

/** One file of Test262, and what its front matter asks for. */
record Test262Case(Path checkout, Path file, String text) {
    /** Most of a test runs once, and so would never be replaced. */
    private static final String AGAIN = """
            %sfunction $again() { %s
            }
            for (let $round = 0; $round < 4; $round++) { try { $again(); } catch (e) { print(e); } }""";

    static Test262Case read(Path checkout, Path file) {
        return new Test262Case(checkout, file, Places.read(file));
    }

    /** What other threads do, and where the stack ends, differs from run to run. */
    boolean isRepeatable() {
        return !text.contains("$262.agent") && !list("features").contains("tail-call-optimization");
    }

    /** The harness, the test, and then a script's text again as the body of a function that gets hot. */
    List<Source> sources() {
        List<String> flags = list("flags");
        List<String> harness = new ArrayList<>(flags.contains("raw") ? List.of() : List.of("assert.js", "sta.js"));
        if (flags.contains("async")) {
            harness.add("doneprintHandle.js");
        }
        harness.addAll(list("includes"));
        List<Source> sources = new ArrayList<>();
        for (String name : harness) {
            Path included = checkout.resolve("harness").resolve(name);
            sources.add(source(included, Places.read(included), "application/javascript"));
        }
        String mode = flags.contains("onlyStrict") ? "'use strict'; " : "";
        if (flags.contains("module")) {
            sources.add(source(file, text, "application/javascript+module"));
        } else {
            sources.add(source(file, mode + text, "application/javascript"));
            sources.add(source(file, AGAIN.formatted(mode, text), "application/javascript"));
        }
        return sources;
    }

    private static Source source(Path path, String content, String mimeType) {
        try {
            return Source.newBuilder("js", path.toFile())
                    .content(content)
                    .mimeType(mimeType)
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The suite's own lint has these lists written in brackets. */
    private List<String> list(String key) {
        Matcher found = Pattern.compile("(?m)^\\s*" + key + ":\\s*\\[\\s*([^\\]]+?)\\s*]")
                .matcher(text);
        return found.find() ? List.of(found.group(1).split("\\s*,\\s*")) : List.of();
    }
}
