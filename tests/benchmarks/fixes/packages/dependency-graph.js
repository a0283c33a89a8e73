// dependency-graph@0.8.0 lib/dep_graph.js ; fixed in 0.9.0
// The depth-first search looks for every finished node in the order so far, and for every visited one in its path.
function setup() {
  const graph = new lib.DepGraph();
  for (let i = 0; i < 900; i++) graph.addNode(`module${i}`);
  for (let i = 1; i < 900; i++) {
    graph.addDependency(`module${i}`, `module${i >> 1}`);
    graph.addDependency(`module${i}`, `module${Math.floor(i / 3)}`);
  }
  return graph;
}
function slow(input) { return input.overallOrder().reduce((h, name) => (h * 31 + Number(name.slice(6))) | 0, 0); }
