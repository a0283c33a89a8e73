package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Hosted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is saved within code that stays the host's. Each program is compared with stock GraalJS, and its work is counted. */
class TermsTest {
    private static final int ROWS = 300;
    private static final int ROUNDS = 1000;

    private static final String DATA = """
        const rows = Array.from({ length: %d }, (_, i) => ({ id: i, name: "n" + i, span: [2 * i, 2 * i + 1] }));
        const ids = rows.map(r => r.id), bag = Object.fromEntries(rows.map(r => [r.name, r.id])), text = ids.join(" , ");
        class Sheet { get mean() { let s = 0; rows.forEach(r => { s += r.id; }); return s / rows.length; } }
        function total(v) { let s = 0; for (const e of v) s += e; return s; }
        function position(k) { for (let i = rows.length - 1; i >= 0; i--) if (rows[i].id === k) return i; }
        function paths(n) { return n < 2 ? 1 : paths(n - 1) + paths(n - 2); }
        function quiet(message) { if (quiet.on) print(message); }
        class Late { id; constructor(id) { this.id = id; } }
            class Vault { #rows = rows; get(k) { return this.#rows.find(r => r.id === k); } }
            const byName = new Map(rows.map(r => [r.name, r])), lates = ids.map(id => new Late(id)), vault = new Vault();
            function nameOf(k) { for (const [name, r] of byName) if (r.id === k) return name; }
            function keyOf(k) { for (const key in bag) if (bag[key] === k) return key; }
            class Span { constructor(low, high) { this.low = low; this.high = high; } }
            function has() { for (var i = 0; i < arguments[0].length; i++) if (arguments[0][i] === arguments[1]) return true; }
            function among(k) { const all = new Set(ids); return all.has(k); }
            function collect(k) { var out = []; rows.forEach(function (r) { if (r.id === k) out.push(r); }); return out; }
            function last(k) { var i = rows.length; while (i--) if (rows[i].id === k) return i; }
            function spans() { const out = []; rows.forEach(r => { out.push(...r.span); out.push.apply(out, r.span); }); return out; }
            function byId() { const by = {}; rows.forEach(r => { by[r.id] = [r]; }); return by; }
            function numbered(k) { for (const [i, r] of rows.entries()) if (r.id === k) return i; }
            function each(xs, f) { for (var i = 0; i < xs.length; i++) f(xs[i]); }
            function until(xs, f) { for (var i = 0; i < xs.length; i++) if (f(xs[i]) === false) break; }
            function first(xs, p) { var found; until(xs, x => { if (p(x)) { found = x; return false; } }); return found; }
            function select(xs, p) { const out = []; each(xs, x => { if (p(x)) out.push(x); }); return out; }
            function groups() { const by = {}; rows.forEach(r => { (by["g" + (r.id & 1)] ??= []).push(r); }); return by; }
            function buckets() {
              const by = new Map();
              rows.forEach(r => { if (!by.has(r.id & 1)) by.set(r.id & 1, []); by.get(r.id & 1).push(r); });
              return by;
            }
            let acc = [], grown = [], sheet = new Sheet();
        """.formatted(ROWS);

    private static Hosted.Run repeated(String term) {
        return repeated(term, ROUNDS);
    }

    private static Hosted.Run repeated(String term, int rounds) {
        return Hosted.checked(
                "js",
                DATA
                        + "function f(k) { Math.random(); return %s; } for (let i = 0; i < %d; i++) print(f(i %% %d));"
                                .formatted(term, rounds, ROWS),
                "Threshold=8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ids.includes(k)",
                "ids.indexOf(k)",
                "ids.lastIndexOf(k)",
                "rows.find(r => r.id === k).name",
                "rows?.findIndex(r => r?.name === 'n' + k)",
                "rows.some(r => r.id > 5 && r.id === k)",
                "rows.filter(r => r.span[0] >= k && r.span[1] <= k + 9).length",
                "rows.find(r => r.id === k + 9 || r.name === 'n' + k).id",
                "rows.some(r => r !== rows[k] && r.id === k)",
                "ids.filter((id, i) => i !== k && id === k + 1).length",
                "rows.forEach(r => { if (r.id === k) print(r.name); })",
                "rows?.forEach(function (r) { if (r.name !== this.name) return; acc[0] = r; }, rows[k])",
                "rows.find(r => r.id === k && r.span.some(at => at > r.id))?.name",
                "first(rows, r => r.id === k).name",
                "position(k)",
                "nameOf(k)",
                "has(ids, k)",
                "keyOf(k)",
                "vault.get(k).name",
                "lates.findIndex(l => l.id === k)",
                "Array.from(byName.values()).find(r => r.id === k).name",
                "Object.entries(bag).findIndex(([, id]) => id === k)",
                "[ids, ids].flat().length + rows.map(r => r.span).flat().indexOf(k)",
                "collect(k).length",
                "last(k)",
                "numbered(k)",
                "[].indexOf.call(ids, k)",
                "select(rows, r => r.id === k).length",
                "Object.keys(bag).includes('n' + k)",
                "rows.map(r => r.id).indexOf(k)",
                "grown.includes(k) || grown.push(k)"
            })
    void aRepeatedSearchBecomesALookup(String search) {
        Hosted.Run run = repeated(search);

        assertThat(run.remarks()).contains("is answered from an index");
        assertThat(run.count("dense") + run.count("element")).isBetween(1L, 30L * ROUNDS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "k / total(ids) | element",
                "sheet.mean | dense",
                "rows.reduce((s, r) => new Span(s.low, s.high + r.id), new Span(0, 0)).high | dense",
                "rows.map(r => new Span(r.id, 1))[k] instanceof Span | dense",
                "spans().pop() | dense",
                "byId()[k].pop().id | dense",
                "groups().g1.pop().id | dense",
                "buckets().get(1).pop().id | dense",
                "Math.max(...ids) | spreadcall",
                "rows.map(r => r.name).join().length | dense",
                "[...ids].sort((a, b) => b - a)[k] | sort",
                "text.split(/\\s*,\\s*/)[k] | builtin",
                "JSON.stringify(bag).length | builtin",
                "Object.fromEntries(rows.map(r => [r.id, r.name]))[k] | dense",
                "k.toLocaleString('de', { minimumFractionDigits: 2 }) | formatter",
                "new Intl.NumberFormat('de').format(k) | format"
            })
    void workOnOperandsThatStayTheSameIsKept(String term, String operation) {
        Hosted.Run run = repeated(term);

        assertThat(run.count("memo")).isGreaterThan(ROUNDS / 2);
        assertThat(run.count(operation))
                .isBetween(1L, 10L * ROWS)
                .isLessThan(operation.matches("element|dense") ? Long.MAX_VALUE : 20);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ids[3] = 'x'",
                "ids[3] = 0.5",
                "ids.push(3)",
                "ids.pop()",
                "ids.shift()",
                "ids.unshift(9)",
                "ids.splice(2, 3)",
                "ids.reverse()",
                "ids.sort()",
                "ids.fill(rows[0], 4, 6)",
                "ids.copyWithin(0, 7)",
                "ids.length = 5",
                "delete ids[3]",
                "ids[2 ** 31 + 5] = 1; ids[3] = 9; ids.length = 20",
                "Object.freeze(ids); ids[3] = 9",
                "Object.seal(ids); ids[3] = 9",
                "Object.defineProperty(ids, 3, { get: () => 9 })"
            })
    void eachWriteToAWatchedArrayIsSeen(String write) {
        Hosted.Run run = Hosted.checked(
                "js",
                DATA
                        + "function f() { Math.random(); return ids.join(); } for (let i = 0; i < 60; i++) { if (i === 40) { %s; } print(f(), ids[3]); }"
                                .formatted(write),
                "Threshold=8");

        assertThat(run.count("memo")).isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "const o = {}; o.sum = total(ids); return o.sum; | sum",
                "const o = {}; for (const i of ids) o['k' + i] = i; return o; | k7",
                "const a = []; for (let i = 0; i < ids.length; i++) a[i] = i; return a; | 7",
                "const a = []; for (const i of ids) a.push(i); return a; | 7",
                "const a = Array(ids.length).fill(total(ids)); return a; | 7"
            })
    void aKeptResultDoesNotBypassASetterThatCameLater(String body, String key) {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function make() { %s }
                function f() { Math.random(); return make(); }
                let calls = 0;
                for (let i = 0; i < 100; i++) f();
                Object.defineProperty(Object.prototype, "%s", { set(v) { calls++; } });
                f(); f(); print(calls);
                """.formatted(body, key), "Threshold=8");
        assertThat(run.output()).isEqualToIgnoringWhitespace("2");
        assertThat(run.count("memo")).isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var out = []; rows.forEach(r => { if (r.id === k) out = acc; out.push(r); });",
                "var out = []; const swap = () => { out = acc; }; rows.forEach(r => { if (r.id === k) swap(); out.push(r); });",
                "var out = k === 70 ? acc : []; rows.forEach(r => { out.push(r); });",
                "if (k === 70) Object.prototype.all = acc; const by = {}, key = 'all'; rows.forEach(r => { (by[key] ??= []).push(r); });"
            })
    void aHelperThatMayFillAnotherArrayThanItsOwnStillDoes(String body) {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function fill(k) { %s return total(ids); }
                function f(k) { Math.random(); return fill(k); }
                for (let i = 0; i < 100; i++) f(i < 90 ? -1 : 70);
                print(acc.length > 2000);
                """.formatted(body), "Threshold=8");
        assertThat(run.output()).isEqualToIgnoringWhitespace("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[k, ...acc]", "[k, -k].concat(acc)", "k % 3 ? [k, ...acc, -k] : acc.slice(1)"})
    void aCopyWithSomethingAheadSharesItsSource(String copy) {
        Hosted.Run run = repeated("(acc = %s).length + (k %% 97 ? acc[0] : acc.join())".formatted(copy));

        assertThat(run.count("join")).isGreaterThan(ROUNDS / 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ids.reduce((u, x) => u.includes(x % 70 + k) ? u : [...u, x % 70 + k], []).join() | true",
                "ids.reduce((u, x) => x % 50 ? u.concat(x + k) : u.concat(ids), [k]).join() | true",
                "ids.reduce((u, x) => [...u, u.length > k ? u : x], []).pop().length | false",
                "ids.reduce((u, x) => [...u, x + k], acc).length + acc.length | false"
            })
    void anAccumulatorThatNothingElseSeesGrowsInPlace(String term, boolean isInPlace) {
        assertThat(repeated(term, 24).count("reuse") > 0).isEqualTo(isInPlace);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ids.reduce((u, x) => [...u, x], Array(k > 20 ? 2 : 0)) | 302",
                "ids.reduce((u, x) => [...u, x], (k > 20 ? [0, 1, , 3] : [0, 1, 2, 3]).slice(1)) | 303",
                "(k > 20 && delete rows[5].span[0], spans()) | 1200"
            })
    void aSpreadFillsAHoleThatComesLate(String term, String keys) {
        assertThat(repeated("Object.keys(%s).length".formatted(term), 24).output())
                .endsWith(keys + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "k += 7",
                "all[i + 5] = r",
                "all[i + 5].id = k",
                "all.push(r)",
                "all.splice(i, 3)",
                "all.length = 0",
                "Object.setPrototypeOf(all, new Proxy([], { has: (_, key) => print(key) })), all.length = i + 9",
                "delete all[i + 5], Array.prototype[i + 5] = r",
                "Object.defineProperty(all, i + 5, { get() { print(new Error().stack); return r; } })",
                "print(new Error().stack)",
                "null.x"
            })
    void aForEachThatSkipsElementsSeesWhatItsCallbackDoes(String effect) {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function f(k, isLast) { rows.forEach((r, i, all) => { if (r.id === k) { print(i); if (isLast) { %s; } } }); }
                for (let i = 0; i < 100; i++) f(i, i === 99);
                """.formatted(effect), "Threshold=8");
        assertThat(run.count("visits")).isGreaterThan(80);
        assertThat(run.count("dense")).isLessThan(30L * ROWS);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aForEachStepsOverAVastGapAtOnce() {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function f(k) { rows.forEach((r, i) => { if (r.id === k) print(i); }); }
                for (let i = 0; i < 100; i++) f(i);
                rows[2e9] = rows[7];
                f(7);
                """, "Threshold=8");
        assertThat(run.output()).endsWith("7\n2000000000\n");
    }

    @Test
    void aForEachWhoseValueIsUsedFurtherRunsInItsPlace() {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function f(k) { try { rows?.forEach(r => { if (r.id === k) print(k); }).forEach(print); } catch (e) { print(e); } }
                for (let i = 0; i < 40; i++) f(i);
                """, "Threshold=8");
        assertThat(run.count("visits")).isZero();
    }

    @Test
    void aTermWhoseResultIsNotKeptStillSparesItsCopies() {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function f(k) { rows[0].id = k; return rows.reduce((all, r) => ({ ...all, [r.name]: r.id }), {}).n0; }
                for (let i = 0; i < 300; i++) print(f(i < 20 ? 0 : i));
                """, "Threshold=8");
        assertThat(run.remarks()).contains("is kept");
        assertThat(run.count("reuse")).isGreaterThan(250L * ROWS);
    }

    @Test
    void aCopyOfAShortArrayIsNotKept() {
        assertThat(repeated("rows[7].span.slice()").remarks()).doesNotContain("is kept");
    }

    @Test
    void resultsAreFoundAgainWhenAFurtherOperandBeginsToVary() {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function f(a, b) { Math.random(); return text.split(a, b).length; }
                for (let i = 0; i < 900; i++) print(f(" ,1"[i % 3], i < 300 ? 50 : 50 + i % 2));
                """, "Threshold=8");
        assertThat(run.count("memo")).isGreaterThan(800);
        assertThat(run.count("builtin")).isBetween(6L, 30L);
    }

    @Test
    void aKeptResultThatIsOnlyReadIsNotCopied() {
        assertThat(repeated("among(k)").remarks()).contains("is only read");
    }

    @Test
    void aKeptResultThatStandsInForItsCopyIsNotShared() {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function base() { return { sum: total(ids) }; }
                function extended(k) { const o = { ...base(), ["k" + k]: 1 }; return o; }
                function f(k) { Math.random(); return extended(k); }
                for (let i = 0; i < 100; i++) f(i);
                print(Object.keys(f(1)));
                """, "Threshold=8");
        assertThat(run.output()).isEqualToIgnoringWhitespace("sum,k1");
        assertThat(run.count("memo")).isPositive();
        assertThat(run.count("reuse")).isPositive();
    }

    @Test
    void anAssignmentReadsItsSourcesOnceAllAreEvaluated() {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function merged() { const a = { x: total(ids) }; return Object.assign({}, a, { y: a.x++ }); }
                function f() { Math.random(); return merged(); }
                for (let i = 0; i < 100; i++) f();
                print(Object.values(f()));
                """, "Threshold=8");
        assertThat(run.output()).isEqualToIgnoringWhitespace("44851,44850");
        assertThat(run.count("assignable")).isPositive();
    }

    @Test
    void aLoopOverASetSeesWhatItAdds() {
        Hosted.Run run = Hosted.checked("js", """
        function reach(k) { const all = new Set([k]); for (const n of all) if (n < 99) all.add(n + 1); return all.size; }
        function f() { Math.random(); return reach(0); }
        for (let i = 0; i < 100; i++) f();
        print(f());
        """, "Threshold=8");
        assertThat(run.output()).isEqualToIgnoringWhitespace("100");
    }

    @Test
    void aTableThatDoesNotPayLeavesTheIndexBesideIt() {
        Hosted.Run run = Hosted.checked("js", """
        function f(rows, k) { Math.random(); return rows.findIndex(r => new Date(r).setHours(0, 0, 0, 0) === k); }
        let n = 0;
        for (let round = 0; round < 40; round++) {
          const rows = Array.from({ length: 100 }, (_, i) => (round * 100 + i) * 864e5);
          for (let k = 0; k < 50; k++) n += f(rows, k);
        }
        print(n);
        """, "Threshold=8");
        assertThat(run.count("seek")).isGreaterThan(40 * 50 - 100);
    }

    @Test
    void aTypedArrayIsSlicedAtOnce() {
        Hosted.Run run = Hosted.checked("js", """
        let rest = Float32Array.from({ length: 200 }, (_, i) => i / 2).subarray(3);
        function f() { Math.random(); return rest.slice(1); }
        while (rest.length > 0) print(rest[0], (rest = f()).buffer.byteLength);
        """, "Threshold=8");
        assertThat(run.count("slice")).isGreaterThan(150);
    }

    @Test
    void aKeptResultSeesAnElementThatArraysComeToInherit() {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function f() { Math.random(); return rows.map(r => r.span.slice(1)[7]).join(""); }
                for (let i = 0; i < 100; i++) f();
                Object.prototype[7] = "x";
                print(f().length);
                """, "Threshold=8");
        assertThat(run.output()).isEqualToIgnoringWhitespace(String.valueOf(ROWS));
        assertThat(run.count("memo")).isPositive();
        assertThat(run.count("sliced")).isPositive();
    }

    @Test
    void aKeptResultSeesAnArrayTurnSparse() {
        Hosted.Run run = Hosted.checked("js", DATA + """
                function f() { Math.random(); return rows.map(r => r.span.length).join(""); }
                for (let i = 0; i < 100; i++) f();
                rows[5].span.length = 2 ** 32 - 1;
                print(f().slice(0, 16));
                """, "Threshold=8");
        assertThat(run.output()).isEqualToIgnoringWhitespace("2222242949672952");
        assertThat(run.count("memo")).isPositive();
    }

    @Test
    void anIndexSkipsNothingWhoseProofHasFoundNoRoom() {
        Hosted.Run run = Hosted.checked("js", """
                const rows = Array.from({ length: 4096 }, (_, i) => Array(12).fill(i)), shared = Array(12).fill(7);
                for (let i = 0; i < 20000; i++) rows.push(shared);
                function f(k) { Math.random(); return rows.findLastIndex(r => r[0] === k); }
                for (let i = 0; i < 25; i++) f(9000 + i);
                shared[0] = 9030;
                print(f(9030));
                """, "Threshold=8");
        assertThat(run.output()).isEqualToIgnoringWhitespace("24095");
        assertThat(run.remarks()).contains("is answered from an index");
    }

    @Test
    void aRecursionOnRecurringValuesGetsATable() {
        Hosted.Run run = Hosted.checked("js", DATA + "for (let i = 0; i < 20; i++) print(paths(i));", "Threshold=8");

        assertThat(run.count("memo")).isBetween(1L, 500L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(acc = acc.concat(k, [k])).length | share",
                "(acc = [...acc, k]).length | share",
                "(acc = acc.length ? acc.slice(1) : ids)[0] | trim",
                "Object.keys(rows.slice(k % 40, 60).reduce((all, r) => ({ ...all, [r.name + k]: r }), {})).length | reuse",
                "ids.slice(-1 - k)[0] | sliced",
                "text.indexOf('9', k) === k | foundat",
                "quiet('row ' + JSON.stringify(rows[k])) | serializable"
            })
    void aCopyOrAResultThatIsNotNeededIsNotMade(String term, String cheaperOperation) {
        assertThat(repeated(term).count(cheaperOperation)).isGreaterThan(ROUNDS / 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function* g(k) { yield 0; yield %s; } const f = k => [...g(k)][1];",
                "async function f(k) { await 0; print(%s); }",
                "function f(k) { try { return %s; } finally { print(); } }"
            })
    void theCodeAroundNeedNotBeUnderstood(String around) {
        Hosted.Run run = Hosted.checked(
                "js",
                DATA + around.formatted("ids.indexOf(k)") + "for (let i = 0; i < 200; i++) print(f(i));",
                "Threshold=8");

        assertThat(run.remarks()).contains("is answered from an index");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ids[k] = k + 1, ids.indexOf(299)", "rows[k].id++, sheet.mean"})
    void aSiteWhoseDataKeepsChangingTakesItselfOut(String term) {
        String program = DATA
                + "function f(k) { return %s; } let s = 0; for (let i = 0; i < 6000; i++) { s += f(i %% 200); if (i < 40) for (let j = 0; j < 9; j++) s += f(-0); } print(s);";
        Hosted.Run run = Hosted.checked(
                "js", program.formatted(term.replaceFirst("^([^,]*),", "Object.is(k, -0) || ($1),")), "Threshold=8");

        assertThat(run.count("seek") + run.count("memo")).isBetween(1L, 5000L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n += set.has(i)",
                "map.set(i, map.size)",
                "bytes[i & 7] = bytes[1] + bytes.length",
                "bag[i & 1 ? 'a' : 'b'] += 1",
                "n += bag?.c?.d ?? 1",
                "for (const key in bag) n += key.length",
                "n += 'a' in bag",
                "shared++"
            })
    void aLoopKeepsItsGainsBeside(String operation) {
        Hosted.Run run = Hosted.checked("js", """
            const f = (() => { let shared = 0; return (q, set, map, bytes, bag) => { let n = 0; for (let i = 0; i < 50; i++) { %s; n += (q.a * q.b) > 0n; } return n + shared; }; })();
            for (let i = 0; i < 20; i++) print(f({ a: 7n ** 900n, b: 3n ** 900n }, new Set([1]), new Map(), new Uint8Array(8), { a: 1, b: 2 }));
            """.formatted(operation)
                .replace("q.a * q.b", operation.contains("bag[") ? "A * A" : "q.a * q.b")
                .replace("const f", "const A = 7n ** 900n, f"));

        assertThat(run.count("mul")).isBetween(1L, 60L);
    }
}
