package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Hosted;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;

/** Kept results and indexes in the contexts of one engine, whose data Java writes to. */
class SharedTermsTest {
    private static final Source PROGRAM = Source.create("js", """
            (seed => {
              class Row { id; constructor(id) { this.id = id; } }
              const ids = Array.from({ length: 100 }, (_, i) => i + seed), rows = ids.map(id => new Row(id));
              const pairs = ids.map(id => ({ span: [id], rest: [] })), map = new Map(ids.map(id => [id, id]));
              const bytes = Uint8Array.from(ids);
              function sum(values) { let s = 0; for (const v of values) s += v; return s; }
              function ask(k) {
                Math.random();
                return [
                  sum(ids), ids.indexOf(k), rows.reduce((s, r) => s + (r.id ?? 7) + (r.extra ?? 0), 0),
                  rows.findIndex(r => r.id === k), pairs.reduce((s, p) => s + sum(p.span) + p.rest.length, 0),
                  sum([...map.values()]), ids.reduce((s, _, i) => s + (bytes[i] ?? 0), 0)
                ].join();
              }
              return { ids, rows, pairs, map, bytes, ask };
            })""");

    private static final List<Consumer<Value>> WRITES = List.of(
            _ -> {},
            data -> data.getMember("ids").setArrayElement(50, 999),
            data -> data.getMember("ids").setArrayElement(100, 5),
            data -> data.getMember("ids").removeArrayElement(3),
            data -> data.getMember("rows").getArrayElement(60).putMember("id", 999),
            data -> data.getMember("rows").getArrayElement(60).removeMember("id"),
            data -> data.getMember("rows").getArrayElement(70).putMember("extra", 4),
            data -> data.getMember("rows").removeArrayElement(0),
            data -> pair(data).getMember("span").setArrayElement(0, 1000),
            data -> pair(data).getMember("rest").setArrayElement(0, 1),
            data -> pair(data).getMember("span").removeArrayElement(0),
            data -> data.getMember("map").putHashEntry(50, 0),
            data -> data.getMember("map").removeHashEntry(51),
            data -> data.getMember("bytes").setArrayElement(9, 200),
            data -> data.getMember("bytes").getMember("buffer").writeBufferByte(10, (byte) 0));

    private static Value pair(Value data) {
        return data.getMember("pairs").getArrayElement(80);
    }

    private static List<String> answers(Engine engine, int seed) {
        try (Context context = Context.newBuilder("js").engine(engine).build()) {
            Value data = context.eval(PROGRAM).execute(seed);
            List<String> answers = new ArrayList<>();
            for (Consumer<Value> write : WRITES) {
                write.accept(data);
                for (int round = 0; round < 30; round++) {
                    answers.add(data.invokeMember("ask", 999 + round).asString());
                }
            }
            return answers;
        }
    }

    private static List<List<String>> inThreeContexts(Engine.Builder builder) {
        try (Engine engine = builder.build()) {
            return IntStream.range(0, 3)
                    .parallel()
                    .mapToObj(seed -> answers(engine, seed))
                    .toList();
        }
    }

    @Test
    void eachContextSeesItsOwnDataAndEachWriteFromJava() {
        ByteArrayOutputStream remarks = new ByteArrayOutputStream();

        assertThat(inThreeContexts(Hosted.interpreter()
                        .options(Hosted.options("js", List.of("Threshold=8", "Remarks=true")))
                        .err(remarks)))
                .isEqualTo(inThreeContexts(Hosted.interpreter()));
        assertThat(remarks.toString(StandardCharsets.UTF_8))
                .contains("is kept from one evaluation to the next", "is answered from an index");
    }
}
