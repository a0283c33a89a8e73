package dev.frugal.tests.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frugal.tests.support.Shell;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs of several files, and their packages. None is in the working folder. */
class ModulesTest {
    @TempDir
    private Path folder;

    private Path file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private Shell run(String name, String text) throws IOException {
        return Shell.frugal("run", "--engine.Compilation=false", file("app/" + name, text));
    }

    @BeforeEach
    void install() throws IOException {
        file(
                "package.json",
                "{\"name\": \"own\", \"exports\": \"./app/esm.js\", \"imports\": {\"#data\": \"./app/data.json\"}}");
        file("app/data.json", "{\"n\": 1}");
        file("app/lib/index.js", "#!/usr/bin/env node\nexports.n = require('../data').n + 1; exports['a b'] = 0;");
        file("app/esm.js", "export const n = 3; export const state = {};");
        file("app/ping.js", "exports.early = 4; exports.n = require('./pong.js').n;");
        file("app/pong.js", "exports.n = require('./ping').early;");
        file("app/faulty.js", "exports.a = 1;\nnull.x;");
        file("app/waits.mjs", "await 1;");
        file("app/early.js", "globalThis.ready = 1;");
        file(
                "app/later.js",
                "// This module needs early.js.\nglobalThis.seen = [ready, typeof this, { exports: 'require' }.exports];");
        file("app/own.js", "const module = 7; globalThis.seen = module;");
        file("app/short.js", "1; null.x;");
        file("app/sloppy.js", "var x = 010;\nasync function f() { await 1; }\nf(;");
        Files.writeString(
                folder.resolve("app/latin.js"), "// caf\u00e9\nexport const n = 8;", StandardCharsets.ISO_8859_1);
        file("node_modules/old/package.json", "{\"main\": \"lib/main\"}");
        file("node_modules/old/lib/main.js", "module.exports = () => require('inner');");
        file("node_modules/old/node_modules/inner/index.js", "module.exports = 'nested';");
        file("node_modules/inner/index.js", "module.exports = 'outer';");
        file("node_modules/events/index.js", "module.exports = 'stand-in';");
        file("node_modules/broken/package.json", "{");
        file("node_modules/@new/dual/package.json", """
                {"exports": {".": {"node": "./gone.js", "import": {"types": "./gone.ts", "default": "./m.js"}, "require": "./c.cjs"},
                             "./parts/*": "./src/*.js", "./parts/secret/*": null}}""");
        file("node_modules/@new/dual/m.js", "import inner from 'inner'; export default 'imported ' + inner;");
        file("node_modules/@new/dual/c.cjs", "module.exports = 'required';");
        file("node_modules/@new/dual/src/a.js", "export const a = 'part';");
        file("node_modules/@new/dual/src/secret/b.js", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.js  | print(require('./lib').n, require('./data.json').n, require('#data').n)                | 2 1 1
            a.cjs | print(require('./ping').n, require.main === module, __filename === __dirname + '/a.cjs') | 4 true true
            a.js  | print(require('old')(), require('inner'), require('node:events'))                        | nested outer stand-in
            a.js  | print(require('@new/dual'), require('@new/dual/parts/a').a, require('./esm').n)          | required part 3
            a.js  | import('own').then(m => print(m.state === require('./esm.js').state))                    | true
            a.js  | try { require('fs'); } catch (e) { print(e instanceof Error, e.code); }                  | true MODULE_NOT_FOUND
            a.js  | for (const _ of 'ab') try { require('./faulty'); } catch (e) { var n = (n ?? 0) + 1; } print(n) | 2
            a.js  | import dual from '@new/dual'; import { a } from '@new/dual/parts/a'; print(dual, a)      | imported outer part
            a.mjs | import old from 'old'; import { n } from './lib/index.js'; print(old(), n, typeof require) | nested 2 undefined
            a.mjs | import { n } from './esm.js'; import d from './data.json' with { type: 'json' }; print(n, d.n) | 3 1
            a.mjs | import './early.js'; import './later.js'; print(...seen)                                 | 1 undefined require
            a.mjs | import './own.js'; import { n } from './latin.js'; print(seen, n)                        | 7 8
            a.js  | var Symbol, String, JSON, Object; Symbol = String = JSON = Object = 0; print(require('./esm').n, require('./data').n) | 3 1
            a.js  | print(await 5, this)                                                                     | 5 undefined
            a.js  | const module = 1; var exports = 2; function require() { return 3; } print(module, exports, require()) | 1 2 3
            a.js  | with ({ await: 6 }) print(await, Object.keys(this).length, typeof MLE) // import         | 6 0 undefined
            a.js  | let t = performance.now(); while (t % 1 === 0) t = performance.now(); print(t > 0)       | true
            """)
    void aProgramFindsWhatItNames(String name, String text, String expected) throws IOException {
        assertThat(run(name, text)).isEqualTo(new Shell(0, expected + "\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            require('fs')                         | a.js:1:1: error: Error: 'fs' is built into Node.js
            require('node:fs/promises')           | 'node:fs/promises' is built into Node.js
            import fs from 'fs';                  | 'fs' is built into Node.js
            import { test } from 'node:test';     | 'node:test' is built into Node.js
            import('perf_hooks')                  | performance.now() is there without it
            require('./gone')                     | Cannot find module './gone' from
            require('')                           | Cannot find module '' from
            import 'gone';                        | Cannot find module 'gone' from
            require('@new/dual/parts/secret/b')   | has no './parts/secret/b' to require in its exports
            require('broken')                     | package.json is not JSON
            require('./waits.mjs')                | awaits or fails at its top level; import it
            require('./faulty')                   | faulty.js:2:1: error: TypeError
            import './faulty.js';                 | faulty.js:2:1: error: TypeError
            import { n } from './esm.js'; n = (;  | a.js:1:36
            010; async () => await 1; f(;         | a.js:1:29
            Object.defineProperty({}, 'a', 1)     | a.js:1:1: error: TypeError
            010; export {};                       | a.js:1:1: error: SyntaxError
            require('./sloppy')                   | sloppy.js:3:3: error
            require('./short')                    | short.js:1:4: error: TypeError
            require('./short')                    | short.js:1:4)
            """)
    void aFailureIsExplained(String text, String expected) throws IOException {
        Shell run = run("a.js", text);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(expected).doesNotContain("com.oracle", "java.", "require.js", "__dirname");
    }

    @Test
    void requiredCodeIsOptimizedAndMeasured() throws IOException {
        file(
                "app/sum.js",
                "\nexports.f = a => { let s = 0n; for (let i = 0; i < 300; i++) { s += a * a; } return s; };");
        Path main = file("app/a.js", "const { f } = require('./sum'); function bench() { return f(12345n); } bench();");
        assertThat(Shell.frugal("run", "--engine.Compilation=false", "--remarks", main)
                        .err())
                .containsPattern("sum.js:2:69: .*a \\* a");
        Shell bench = Shell.frugal("bench", "--interpreter", "--forks=1", "--iterations=2", "--millis=1", main);
        assertThat(bench.out()).as(bench.err()).contains("The results agree");
    }
}
