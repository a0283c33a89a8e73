// slow/tokens-of-node.js, with data that changes before every evaluation.
function setup() {
  const tokens = [], statements = [];
  let at = 0;
  for (let s = 0; s < 200; s++) {
    const from = at;
    for (const text of ['let', `v${s}`, '=', 'f', '(', `${s}`, ')', s % 11 ? ';' : '']) if (text) { tokens.push({ text, span: [at, at + text.length] }); at += text.length + 1; }
    statements.push({ type: 'Statement', span: [from, at - 1] });
  }
  return { tokens, statements };
}
function linterSlow() {
  var api = {}, current = null;
  api.load = function (tree) { current = tree.tokens; };
  api.tokensOf = function (node, before, after) {
    if (!node) return current || null;
    var low = node.span[0] - (before || 0), high = node.span[1] + (after || 0);
    return current.filter(function (token) {
      return token.span[0] >= low && token.span[0] <= high && token.span[1] >= low && token.span[1] <= high;
    });
  };
  return api;
}
function lint(api, tree) {
  var h = 0;
  var rule = { Statement: function (node) { tree.tokens[node.span[0] % 1000].span[1] += 0.5; var own = api.tokensOf(node); if (own[own.length - 1].text !== ';') h = (h * 31 + node.span[1] + own.length) | 0; } };
  api.load(tree);
  tree.statements.forEach(function (node) { rule[node.type](node); });
  return h;
}
function slow(tree) { return lint(linterSlow(), tree); }
