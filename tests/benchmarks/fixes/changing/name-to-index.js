// slow/name-to-index.js, with data that changes before every evaluation.
function setup() { return { n: 900 }; }
function declareByName(model, lo) { let name = String(model.names.length); model.names.push(name); model.domains.push(lo); return name; }
function slow({ n }) {
  let model = { names: [], domains: [] }, sum = 0;
  for (let i = 0; i < n; i++) { let name = declareByName(model, i); if (i) model.names[i >> 1] = 'gone'; sum += model.domains[model.names.indexOf(name)]; }
  return sum;
}
