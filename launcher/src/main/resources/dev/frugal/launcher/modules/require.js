// CommonJS: the module objects, their cache, and each module's require. The host finds and compiles the files.
(function (host, file, folder) {
  "use strict";
  // The main script's variables are global, and may take these names.
  const { Error, JSON, Object, String, SyntaxError } = globalThis;
  const cache = Object.create(null);
  const create = (filename, path) => ({ id: filename, filename, path, exports: {}, loaded: false });
  const main = cache[file] = create(file, folder);

  function requireOf(module) {
    const resolve = id => host.resolve(String(id), module.filename);
    return Object.assign(function require(id) { return load(resolve(id)); }, { resolve, cache, main });
  }

  function load(filename) {
    if (filename in cache) { return cache[filename].exports; }
    const module = cache[filename] = create(filename, host.folder(filename));
    try {
      if (filename.endsWith(".json")) {
        module.exports = parse(filename);
      } else {
        // An ES module has no function, and has set its exports by now.
        host.compile(filename)?.call(module.exports, module.exports, requireOf(module), module, filename, module.path);
      }
      module.loaded = true;
    } finally {
      if (!module.loaded) { delete cache[filename]; }
    }
    return module.exports;
  }

  function parse(filename) {
    const text = host.read(filename);
    try { return JSON.parse(text); } catch (e) { throw new SyntaxError(`${filename}: ${e.message}`); }
  }

  // The ES modules that stand between the two systems find it here.
  Object.defineProperty(globalThis, "frugal:modules", { value: cache });
  MLE.registerESMLookup(host.locate);
  delete globalThis.MLE;

  return {
    declareGlobals() {
      const globals = { require: requireOf(main), module: main, exports: main.exports, __filename: file, __dirname: folder };
      for (const [name, value] of Object.entries(globals)) {
        Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
      }
    },
    namesOf: filename => Object.keys(Object(load(filename))).filter(name => name !== "default").map(name => JSON.stringify(name)),
    quote: text => JSON.stringify(text),
    fail(message, code) { throw Object.assign(new Error(message), { code }); },
  };
})
