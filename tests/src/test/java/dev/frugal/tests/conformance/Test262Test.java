package dev.frugal.tests.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The comparison itself, on a checkout of its own making. */
class Test262Test {
    @TempDir
    private Path checkout;

    private void file(String name, String text) throws IOException {
        Files.createDirectories(checkout.resolve(name).getParent());
        Files.writeString(checkout.resolve(name), text);
    }

    @Test
    void onlyATestThatEndsDifferentlyIsReported() throws IOException {
        file("harness/assert.js", "function assert(ok) { if (!ok) throw new Error('failed'); }");
        file("harness/sta.js", "");
        file("harness/dice.js", "const dice = Math.random();");
        file("test/passes.js", "assert(2n * 3n === 6n);");
        file("test/fails.js", "assert(false);");
        file("test/agents.js", "$262.agent.start('');");
        file("test/dice_FIXTURE.js", "export const dice = Math.random();");
        file("test/includes.js", "/*---\nincludes: [dice.js]\n---*/ print(dice);");
        file("test/imports.js", "/*---\nflags: [module]\n---*/ import { dice } from './dice_FIXTURE.js'; print(dice);");
        file("test/hot.js", "if (globalThis.ran) print(Math.random()); globalThis.ran = true;");
        Queue<String> reports = new ConcurrentLinkedQueue<>();
        assertThat(Test262.compare(checkout, List.of(checkout.resolve("test")), reports::add))
                .containsEntry(Test262.Verdict.AGREE, 2L)
                .containsEntry(Test262.Verdict.SKIPPED, 1L);
        assertThat(reports)
                .map(report -> Path.of(report.lines().findFirst().orElseThrow())
                        .getFileName()
                        .toString())
                .containsExactlyInAnyOrder("includes.js", "imports.js", "hot.js");
    }
}
