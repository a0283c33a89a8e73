// array-differ@1.0.0 index.js ; fixed in 2.1.0
// Every element is searched for among all those to leave out.
function setup() {
  const files = Array.from({ length: 500 }, (_, i) => `src/part${i % 30}/file${i}.js`);
  return { files, ignored: files.filter((_, i) => i % 3 === 0), built: files.filter((_, i) => i % 4 === 1) };
}
function slow({ files, ignored, built }) { return lib(files, ignored, built).reduce((h, file) => (h * 31 + file.length) | 0, 0); }
