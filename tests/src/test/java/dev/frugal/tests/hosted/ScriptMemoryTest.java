package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scripts that fit a small heap on stock GraalJS fit it under the adapter. */
class ScriptMemoryTest {
    @TempDir
    private Path folder;

    private Shell inSmallHeap(String script) throws IOException {
        Files.writeString(folder.resolve("a.js"), script);
        return Shell.script(folder, "FRUGAL_OPTS=-Xmx256m frugal run a.js");
    }

    @Test
    void aQueueOfTwoEntriesKeepsNoMore() throws IOException {
        assertThat(inSmallHeap("""
                function serve(prefix, n) {
                  let head = { id: 0, next: null }, tail = head, hits = 0;
                  for (let i = 1; i <= n; i++) {
                    tail.next = { id: i, body: [%s], next: null };
                    tail = tail.next;
                    if (prefix.toUpperCase().startsWith("ORDER")) hits++;
                    head = head.next;
                  }
                  return hits + head.id;
                }
                print(serve("order-events", 3000000));""".formatted("i, ".repeat(40)))).isEqualTo(new Shell(0, "6000000\n", ""));
    }
}
