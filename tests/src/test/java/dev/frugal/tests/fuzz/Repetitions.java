package dev.frugal.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Generates JavaScript that evaluates a few costly expressions again and again, with a write of some kind between the rounds. It
 * writes to each result too, so a kept one that is shared shows.
 */
final class Repetitions {
    private static final String PRELUDE = """
        class Vault { #rows; #n = 3; constructor(rows) { this.#rows = rows; } get(k) { return this.#rows.find(r => r.id === k + this.#n); } set(v) { this.#rows = v; this.#n--; } }
            class Row { constructor(i) { this.id = i % 19; this.name = "n" + i % 7; this.at = i * 3; this.span = [i * 3, i * 3 + 2]; this.up = i % 4 ? { id: i >> 2 } : undefined; }
          get label() { return this.name.toUpperCase() + this.id; } weigh(k) { return this.at * k; } }
        const many = (n, f) => Array.from({ length: n }, (_, i) => f(i));
        let rows = many(26, i => i % 2 && MIX ? new Row(i) : { ...new Row(i), token: java.token() }), nums = many(30, i => i * 7 % 23), words = many(20, i => "w" + i % 17);
        var reals = many(16, i => i / 4 - 1), grid = many(13, i => [i, i + 1]), acc = many(14, i => i), bag = Object.fromEntries(many(14, i => ["k" + i, i]));
        var text = " Alpha, beta ,GAMMA, delta,alpha ".repeat(3), pattern = /\\s*,\\s*/, options = { maximumFractionDigits: 1 }, day = new Date(1e12), bias = 1, calls = 0;
        const seen = new Set([1, 2, "w3"]), ranks = new Map([["n1", 5]]), bytes = new Uint8Array(nums), tree = many(9, i => i).reduce((kid, n) => ({ n, kids: kid ? [kid, { n: -n, kids: [] }] : [] }), null);
        class Late { id; at; constructor(i) { this.id = i % 37; this.at = i; this.span = [i]; this.name = "l"; } weigh() { return 1; } }
            var lates = many(44, i => new Late(i)), index = new Map(many(15, i => ["m" + i, rows[i]])), tags = new Set(many(14, i => i * 3 % 19)), vault = new Vault(rows);
            function Pair(a, b) { this.a = a; this.b = b; if (a === 7) return [b]; }
            function optional(v) { return total(v) + (arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : 9); }
            function keyOf(m, k) { for (const [key, r] of m) if (r.id === k) return key; }
            function among(v, k) { const all = new Set(v); return all.has(k); }
            function closure(k) { const all = new Set([k]); for (const n of all) if (n < 30) all.add(n + 2); return all.size; }
            function table(v) { return Object.fromEntries(v.map(r => [r.name, [r.at]])); }
            let fuse = 0, strike = null, latest;
        function note(v) { if (--fuse === 0) { strike(); } return v; }
        function loud(v) { return { valueOf() { calls++; return v; }, toString() { calls++; return "" + v; }, toJSON() { return calls++; } }; }
        function total(v) { let s = 0; for (const e of v) s += e * bias; return s; }
        function mean(v) { let s = 0, n = 0; v.forEach(r => { if (r.at > 3) { s += r.at; n++; } }); return s / n; }
        function where(v, k) { for (let i = 0; i < v.length; i++) { if (v[i].id === k) return i; } return -1; }
        function last(v, k) { let i = v.length; while (i-- > 0) { if (v[i] == k) break; } return i; }
        function down(v, k) { let i = v.length; while (i--) { if (v[i] === k) break; } return i; }
        function numbered(v, k) { for (const [i, r] of v.entries()) if (r.id === k) return i; }
        function each(v, f) { for (var i = 0; i < v.length; i++) f(v[i], i); }
        function until(v, f) { for (var i = 0; i < v.length; i++) if (f(v[i]) === false || bias > 1) break; return i; }
        function select(v, p) { var out = []; each(v, function (r, i) { if (p(r)) out.push(r); if (i === 40) out = acc; }); return out; }
        function groups(v, key) { const by = {}; v.forEach(r => { (by[key(r)] ??= []).push(r.at); }); return by; }
        function buckets(v) { const by = new Map(); v.forEach(r => { if (!by.has(r.id)) by.set(r.id, []); by.get(r.id).push(r); }); return by; }
        function spans(v) { const out = []; v.forEach(r => { out.push(...r.span); out.push.apply(out, r.span); }); return out; }
        function count(o) { let n = 0; for (const k in o) n += k.length + o[k]; return n; }
        function size(t) { return t.kids.reduce((n, kid) => n + size(kid), t.n); }
        function names(t) { return [t.n].concat(...[]).concat(t.kids.length ? names(t.kids[0]) : []); }
        function paths(n) { return n < 2 ? bias : paths(n - 1) + paths(n - 2); }
        function quiet(...parts) { if (quiet.on) print(parts[0]); }
        function safe(s) { try { return JSON.parse(s); } catch (e) { return e.name; } }
        const apply = Reflect.apply, keysOf = Reflect.ownKeys, describe = Reflect.getOwnPropertyDescriptor, isArray = Array.isArray, define = Reflect.defineProperty, marks = new WeakMap();
        function digest(v, depth) {
          if (typeof v !== "object" || v === null) return typeof v === "function" ? "f" : v === 0 && 1 / v < 0 ? "-0" : typeof v === "string" ? "'" + v : String(v);
          let out = (isArray(v) ? "[" : v instanceof Pair ? "<" : "{") + (marks.has(v) ? "old" : "");
          marks.set(v, true);
          if (v instanceof Date) out += v.getTime(); else if (v instanceof Set) out += v.size;
          const keys = depth > 0 ? keysOf(v) : [];
          for (let k = 0; k < keys.length; k++) out += " " + String(keys[k]) + (keys[k] === "token" ? "" : ":" + digest(describe(v, keys[k]).value, depth - 1));
          return out + "]";
        }
        function round(times) {
          for (let i = 0; i < times; i++) for (let s = 0; s < sites.length; s++) {
            try { latest = sites[s](i * 5 % 11); print(digest(latest, 3), RegExp.lastMatch, calls); } catch (e) { print(e.stack); }
            /z/.test(i % 2 ? "z" : "");
          }
        }
        var sites = [];""";

    /** The holes are #r, #n and #w for arrays of rows, numbers and words, #t for a test of a row r, and #k for a key of it. */
    private static final String[] TERMS = {
        "#r.find(r => #t)",
        "#r.findIndex(r => #t)",
        "#r.findLast(r => #t)",
        "#r.filter(r => #t)",
        "#r.some(r => #t)",
        "#r.every(r => !(#t))",
        "#r.filter(r => #t).map(r => #k)",
        "#r?.find(r => #t)?.span[0]",
        "#r.find(function (r) { return this.k === r.id; }, { k })",
        "#r.find((r, i, all) => all[i].id === k)",
        "#r.find(r => note(#t))",
        "#n.includes(k)",
        "#n.indexOf(k)",
        "#n.lastIndexOf(k)",
        "#n.indexOf(k, k - 3)",
        "#n.includes(k % 3 ? k : NaN)",
        "#n.indexOf(k ? k : -0)",
        "#n.includes(k ? k : undefined)",
        "#w.includes(\"w\" + k)",
        "#w.indexOf(\"k\" + k)",
        "#r.indexOf(rows[k])",
        "where(#r, k)",
        "last(#n, k)",
        "last(#w, k)",
        "down(#n, k)",
        "numbered(#r, k)",
        "[...#n.keys(), ...#w.values()]",
        "[].indexOf.call(#n, k)",
        "select(#r, r => #t)",
        "groups(#r, r => #k)",
        "groups(#r, r => #k)[k]",
        "groups(#r, r => r.id > 17 ? \"extra\" : r.name)",
        "buckets(#r).get(k)",
        "spans(#r)",
        "(() => { let n = 0; for (const r of #r) { if (#t) { n++; note(calls++); } } return n; })()",
        "(() => { for (let i = 0; i < nums.length; i++) { if (nums[i] === k) { nums[i + 1] = note(k); return i; } } })()",
        "(() => { if (!acc.includes(k + calls)) acc.push(k + calls++); return acc.length; })()",
        "#r.forEach((r, i) => { if (#t) print(i, note(calls++)); })",
        "#r?.forEach(function (r, i, all) { if (!(#t)) return; all[i + 2] = r; print(this, note(i)); }, k)",
        "#r.forEach((r, i) => { if (#t) { k = note(k + 1); print(i, new Error().stack); } })",
        "#n.forEach((n, i, all) => { if (n === k) print(all.splice(note(i), 1), all.push(n + 1)); else if (n === bias) calls++; })",
        "until(#r, r => { if (#t) return false; })",
        "#r.map(r => #k)",
        "#r.flatMap(r => r.span)",
        "#r.map(r => ({ id: r.id, pair: [#k] }))",
        "#r.reduce((s, r) => s + r.at, 0)",
        "#n.reduce((a, b) => a + b)",
        "#n.map(n => n / total(nums))",
        "total(#n)",
        "mean(#r)",
        "count(bag)",
        "size(tree)",
        "names(tree)",
        "paths(k)",
        "Math.max(...#n)",
        "Math.min(k, ...#n)",
        "Math.max.apply(null, #n)",
        "#n.join(\"-\")",
        "[...#n].sort((a, b) => a - b)",
        "#r.slice().sort((a, b) => a.name > b.name ? 1 : -1)[k]",
        "#n.toSorted((a, b) => (b - a) * bias)",
        "#w.slice().sort()",
        "#n.slice().reverse()",
        "[...new Set(#n)]",
        "new Set(#w).has(\"w\" + k)",
        "among(#n, k)",
        "closure(k) + total(nums)",
        "table(#r)[\"n\" + k]",
        "table(#r)[\"n\" + k]?.[0]",
        "table(rows) === table(rows)",
        "[k, 0].map(() => table(rows).n1).reduce((a, b) => a === b)",
        "Object.entries(bag).find(([, v]) => v === k)",
        "Object.entries(bag).find(([, v]) => v === k)?.[0]",
        "new Map(#r.map(r => [#k, r])).get(k)?.at",
        "new Map(grid)",
        "keyOf(index, k)",
        "#r.map(r => new Pair(r.id, new Row(r.at)))",
        "new Pair(total(#n), k).a",
        "optional(#n) + optional(nums, k)",
        "Array.from(index.values()).find(r => #t)",
        "Array.from(index.keys(), key => key + bias)",
        "[...index]",
        "[...tags.entries()].length",
        "Object.fromEntries(index).m1 === rows[k]",
        "(() => { let n = 0; index.forEach((r, key) => { n += r.at + key.length; }); tags.forEach(t => { n += t; }); return n; })()",
        "vault.get(k)",
        "grid.flat().includes(k)",
        "bytes.slice(k - 4).join()",
        "bytes.slice(2, k * 3)",
        "#r.reduce((all, r) => Object.assign({}, all, { [r.name]: r.id }), bag)",
        "Object.keys(bag)",
        "Object.values(bag)",
        "Object.entries(bag).map(([key, v = 3]) => key + v)",
        "Object.entries(bag)",
        "Object.assign({}, bag, options)",
        "({ ...bag })",
        "Array.from(#n, n => n + bias)",
        "text.split(pattern)",
        "text.toLowerCase().trim().split(\",\").filter(Boolean)",
        "text.replace(/a(l)/g, \"$1\")",
        "text.match(/[A-Z]+/)",
        "#w.filter(w => /1(.)/.test(w))",
        "new RegExp(words[1]).test(\"w\" + k)",
        "text.search(pattern)",
        "pattern.exec(text)",
        "JSON.stringify(grid)",
        "JSON.parse(JSON.stringify(bag))",
        "safe(k > 8 ? \"{\" : '{\"a\":[1,{\"b\":2}]}')",
        "quiet(\"row \" + JSON.stringify(grid[k]))",
        "quiet(JSON.stringify(bag))",
        "new Date(day.getTime() + bias).toISOString()",
        "new Date(\"2020-02-0\" + (k % 2 + 1))",
        "(k / 3).toLocaleString(\"de\", options)",
        "new Intl.NumberFormat(\"en\", options).format(k / 7)",
        "words[k].localeCompare(words[1], \"en\", { numeric: true })",
        "day.toLocaleDateString(\"en\")",
        "#n.filter(n => seen.has(n))",
        "#r.map(r => ranks.get(r.name))",
        "#n.map(n => bytes[n] + bytes.length + seen.size)",
        "acc = acc.concat(k)",
        "acc = acc.concat([k, k / 2], words[k])",
        "acc = [...acc, k]",
        "(acc = [...acc, k]).length",
        "(acc = acc.concat([k])).length",
        "(acc = acc.slice(1)).length",
        "(words = words.slice(1))[0]",
        "[k, ...acc, ...#w]",
        "(acc = [k, ...acc]).length",
        "(acc = k % 3 ? [k, bias].concat(acc) : acc.slice(1))[0]",
        "#n.reduce((u, n) => u.includes(n) ? u : [...u, n], [])",
        "#r.reduce((u, r) => u.some(o => o.id === r.id) ? u : u.concat(r), [rows[k]])",
        "#n.reduce((u, n) => n === k ? [total(u), ...u] : u.concat(n % 9 ? n : nums), [])",
        "bag = { ...bag, [\"x\" + k]: k }",
        "#r.reduce((all, r) => ({ ...all, [r.name]: [...(all[r.name] || []), r.id] }), {})",
        "#r.reduce((all, r) => ({ ...all, [#k]: all }), {})",
        "#r.reduce((all, r) => all.concat(r.span), [])",
        "#n.reduce((u, n) => [...u, n], #w.slice(1))",
        "#n.reduce((u, n) => u.concat(n), Array(bias - 1))",
        "#n.slice(k - 5)[0]",
        "#n.slice(2, k)[1]",
        "text.indexOf(\"a\", k) === k",
        "text.indexOf(words[k]) === 0",
        "text.indexOf(\"Al\", k - 4) !== k"
    };

    private static final String[] ROWS = {"rows", "rows", "rows", "rows", "lates", "lates", "rows.slice(1)", "[...rows]"
    };
    private static final String[] NUMBERS = {
        "nums", "nums", "nums", "reals", "acc", "rows.map(r => r.id)", "Object.values(bag)", "[...tags]"
    };
    private static final String[] WORDS = {"words", "words", "Object.keys(bag)", "text.split(\",\")"};
    private static final String[] KEYS = {
        "r.id",
        "r.id",
        "r.at + bias",
        "r.span[0]",
        "r.up?.id",
        "r.name.length + r.id",
        "r[bias ? \"id\" : \"at\"]",
        "r.label",
        "r.weigh(bias)",
        "new Date(r.at * 1e7).setHours(0, 0, 0, 0) % 11"
    };
    private static final String[] TESTS = {
        "#k === k",
        "#k === k",
        "k == #k",
        "#k === k && r.at > 9",
        "r.at > 9 && #k === k",
        "#k === k && r.name === \"n\" + k % 7",
        "#k >= k && #k <= k * 2",
        "#k < k",
        "r.name === words[k]",
        "#k === k || r.at === 6",
        "#k === k || r.name === words[k] || r.at === k * 3",
        "(r.id === k && #k === bias) || (r.id === bias && #k === k)",
        "r !== rows[k] && #k === k",
        "#k === k && r.span.some(at => at > r.id + bias)",
        "(() => #k)() === k",
        "r instanceof Row && \"up\" in r && #k === k"
    };

    /** Here #a is any array, #o any object, and #v any value. */
    private static final String[] WRITES = {
        "#a[3] = #v",
        "#a[3] = #a[4]",
        "#a.push(#v)",
        "#a.push(#a[0])",
        "#a[#a.length] = #a[1]",
        "#a.pop()",
        "#a.shift()",
        "#a.unshift(#a[5])",
        "#a.splice(2, 1)",
        "#a.splice(1, 0, #a[7])",
        "#a.reverse()",
        "#a.sort()",
        "#a.fill(#a[0], 5, 8)",
        "#a.copyWithin(0, 3, 6)",
        "#a.length = 13",
        "#a.length = 40",
        "delete #a[2]",
        "delete #a[2], Array.prototype[2] = #v",
        "delete #a[2], round(6), define(#a, 2, { value: #v })",
        "define(#a, 1, { get() { calls++; return #v; }, configurable: true })",
        "define(#a, 1, { value: #a[6] })",
        "Object.seal(#a), round(6), #a[1] = #a[6]",
        "Object.freeze(#a)",
        "define(#a, \"length\", { writable: false }), #a[0] = #a[8]",
        "java.write(#a, 2, #v)",
        "#a.constructor = class extends Array {}",
        "#a[Symbol.isConcatSpreadable] = false",
        "#a[Symbol.iterator] = function* () { yield calls++; }",
        "#a.toJSON = () => calls++",
        "#a.find = #a.includes = #a.map = () => calls++",
        "Object.setPrototypeOf(#a, Object.create(Array.prototype, { 50: { value: 1 } }))",
        "#o.id = #v",
        "#o.id = 5",
        "#o.at++",
        "#o.name = \"n3\"",
        "#o.k3 = #v",
        "#o[\"i\" + \"d\"] = 10",
        "#o.extra = 1",
        "#o.extra = 1, #o.id = 5",
        "delete #o.id",
        "delete #o.name, #o.id = 10",
        "delete #o.k1",
        "#o.span = [5, 6]",
        "#o.up = { id: 5 }",
        "#o.n = 50",
        "#o[7] = 7",
        "define(#o, \"id\", { value: 5 })",
        "define(#o, \"id\", { value: 10, enumerable: false })",
        "define(#o, \"id\", { get() { return calls++ % 11; }, configurable: true })",
        "define(#o, \"k2\", { get() { return calls++; }, enumerable: true })",
        "Object.assign(#o, { id: 5, k0: 9 })",
        "java.write(#o, \"id\", 5)",
        "Object.setPrototypeOf(#o, { label: 5 }), #o.id = 5",
        "Object.setPrototypeOf(#o, null)",
        "Object.freeze(#o)",
        "many(1100, i => #o[\"z\" + i] = 1), #o.id = 5",
        "#o.toJSON = () => calls++",
        "#o[Symbol.iterator] = 1",
        "rows = new Proxy(rows, { get(v, key) { calls++; return v[key]; } })",
        "rows[2] = new Proxy(rows[2], { get(v, key) { calls++; return v[key]; } })",
        "rows = rows.slice(3)",
        "rows = many(20, i => new Row(i + 1)), latest = 0, java.census()",
        "rows.length = 0, latest = 0, java.census()",
        "nums = reals",
        "bias = 2",
        "bias = -0",
        "bias = loud(1)",
        "text = \"a,b\"",
        "text += \",Alx\"",
        "pattern = /a/g",
        "pattern = /l/y",
        "pattern.lastIndex = 2",
        "pattern.lastIndex = loud(0)",
        "pattern.compile(\"e\")",
        "options.maximumFractionDigits = 2",
        "day.setFullYear(1999)",
        "quiet.on = true",
        "seen.add(7)",
        "seen.delete(1)",
        "ranks.set(\"n1\", 6)",
        "ranks.clear()",
        "index.set(\"m3\", rows[20])",
        "index.set(\"x\", rows[21])",
        "index.delete(\"m14\"), index.set(\"m14\", rows[22])",
        "index.delete(\"m2\"), index.set(\"m2\", rows[2])",
        "index.clear()",
        "index.values = () => [rows[0]]",
        "Object.getPrototypeOf(index.keys()).next = () => ({ done: ++calls })",
        "Object.getPrototypeOf(tags.keys()).return = () => (calls++, {})",
        "Map.prototype.set = function () { calls++; }",
        "tags.delete(3), tags.add(4)",
        "tags.add(99), tags.delete(99)",
        "vault.set(lates)",
        "Pair.prototype = { b: 1 }",
        "define(Pair.prototype, \"a\", { set(v) { calls++; } })",
        "Pair = Row",
        "bytes.constructor = Uint16Array",
        "define(Uint8Array, Symbol.species, { value: Float64Array })",
        "define(bag, \"__proto__\", { value: { id: 5 }, enumerable: true })",
        "Object.assign = () => calls++",
        "bytes[7] = 99",
        "bytes.buffer.transfer()",
        "total = () => calls++",
        "paths = n => n",
        "size = () => 0",
        "Array.prototype.indexOf = () => calls++",
        "Array.prototype.filter = Array.prototype.map",
        "define(Array, Symbol.species, { get() { calls++; return Array; } })",
        "Object.getPrototypeOf([].values()).return = () => (calls++, {})",
        "Math.max = Math.min",
        "Object.prototype.extra = acc",
        "rows[5].span = [1, , 2]",
        "Array.prototype.entries = Array.prototype.values",
        "RegExp.prototype.exec = () => (calls++, null)",
        "define(RegExp.prototype, \"flags\", { get() { calls++; return \"\"; } })",
        "String.prototype[Symbol.split] = () => calls++",
        "String.prototype.toUpperCase = () => \"U\"",
        "Set.prototype.add = function () { calls++; }",
        "Object.prototype.style = \"percent\"",
        "Object.prototype.toJSON = () => calls++",
        "define(Object.prototype, \"k3\", { __proto__: null, set(v) { calls++; } })",
        "Object.prototype.up = { id: 5 }",
        "Row.prototype.weigh = () => 5",
        "define(Row.prototype, \"label\", { value: 5 })",
        "define(Row, Symbol.hasInstance, { value: () => calls++ })",
        "Date.prototype.setHours = () => 5",
        "if (latest?.push) latest.push(1), latest[0] = 9",
        "if (latest) latest.id = 5",
        "if (latest?.[0]?.pair) latest[0].pair[0] = 9",
        "latest?.setTime?.(5)",
        "if (isArray(latest)) acc = latest"
    };

    private static final String[] ARRAYS = {
        "rows",
        "rows",
        "rows",
        "nums",
        "nums",
        "nums",
        "words",
        "reals",
        "acc",
        "grid",
        "grid[2]",
        "rows[4].span",
        "tree.kids",
        "tree.kids[1].kids",
        "lates"
    };
    private static final String[] OBJECTS = {
        "rows[2]",
        "rows[3]",
        "rows[14]",
        "rows[24]",
        "rows[25]",
        "rows[5].up",
        "lates[30]",
        "lates[43]",
        "bag",
        "bag",
        "tree.kids[0].kids[0]"
    };
    private static final String[] VALUES = {
        "5",
        "10",
        "0.5",
        "-0",
        "NaN",
        "\"5\"",
        "\"w5\"",
        "5n",
        "undefined",
        "null",
        "loud(5)",
        "new Row(5)",
        "2 ** 31",
        "Symbol()"
    };

    private final SplittableRandom random;

    Repetitions(long seed) {
        random = new SplittableRandom(seed);
    }

    Statement program() {
        List<Statement> all = new ArrayList<>();
        StringBuilder terms = new StringBuilder();
        for (int sites = random.nextInt(1, 4); sites > 0; sites--) {
            String term = fill(pick(TERMS));
            terms.append(term);
            all.add(Statement.line("sites.push("
                    + pick(
                                    "k => (%s)",
                                    "k => (%s)",
                                    "function (k) { try { return %s; } finally { } }",
                                    "k => (function* () { yield 0; yield %s; })().drop(1).next().value")
                            .replace("%s", term)
                    + ");"));
        }
        all.add(Statement.line("round(" + random.nextInt(3, 18) + ");"));
        for (int writes = random.nextInt(2, 7); writes > 0; writes--) {
            String write = "() => { try { " + write(terms.toString()) + "; } catch (e) { print(e.name); } }";
            all.add(Statement.line(
                    terms.indexOf("note") >= 0 && random.nextBoolean()
                            ? "strike = " + write + "; fuse = " + random.nextInt(1, 40) + ";"
                            : "(" + write + ")();"));
            all.add(Statement.line("round(" + random.nextInt(2, 12) + ");"));
        }
        return new Statement(
                pick("", "\"use strict\";") + "const MIX = " + random.nextBoolean() + ";" + PRELUDE, all, "");
    }

    /** Most writes are to something that the terms name. */
    private String write(String terms) {
        String write = "";
        for (int tries = random.nextInt(4) * 4; tries >= 0; tries--) {
            write = pick(WRITES)
                    .replace("#a", pick(ARRAYS))
                    .replace("#o", pick(OBJECTS))
                    .replace("#v", pick(VALUES));
            if (Stream.of(write.split("\\W+")).anyMatch(word -> word.length() > 2 && terms.contains(word))) {
                break;
            }
        }
        return write;
    }

    private String fill(String template) {
        return template.replace("#t", pick(TESTS))
                .replace("#k", pick(KEYS))
                .replace("#r", pick(ROWS))
                .replace("#n", pick(NUMBERS))
                .replace("#w", pick(WORDS));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
