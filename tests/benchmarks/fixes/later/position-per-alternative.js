// Parser combinators mark where each node starts and ends. Every alternative asks for the same position again,
// and every answer splits all the text before it into lines.
function setup() {
  return { text: Array.from({ length: 45 }, (_, i) => `limit${i} = ${i % 2 ? i * 31 : `"v${i}"`};\n`).join('') };
}
function locateSlow(text, at) {
  var rows = text.slice(0, at).split('\n');
  return { at: at, row: rows.length, col: rows[rows.length - 1].length + 1 };
}
var latest = {};
function locateFixed(text, at) {
  if (latest.text === text && latest.at === at) return latest.place;
  var rows = text.slice(0, at).split('\n');
  var place = { at: at, row: rows.length, col: rows[rows.length - 1].length + 1 };
  latest.text = text;
  latest.at = at;
  latest.place = place;
  return place;
}
function Rule(step) { this.step = step; }
function hit(next, value) { return { ok: true, next: next, value: value }; }
function miss() { return { ok: false, next: -1, value: null }; }
function token(pattern) {
  return new Rule(function (text, at) {
    var found = pattern.exec(text.slice(at));
    return found ? hit(at + found[0].length, found[0]) : miss();
  });
}
function inOrder(rules, build) {
  return new Rule(function (text, at) {
    var values = new Array(rules.length);
    for (var r = 0; r < rules.length; r += 1) {
      var reply = rules[r].step(text, at);
      if (!reply.ok) return reply;
      values[r] = reply.value;
      at = reply.next;
    }
    return hit(at, build.apply(null, values));
  });
}
function anyOf(rules) {
  return new Rule(function (text, at) {
    for (var r = 0; r < rules.length; r += 1) {
      var reply = rules[r].step(text, at);
      if (reply.ok) return reply;
    }
    return miss();
  });
}
function repeated(rule) {
  return new Rule(function (text, at) {
    for (var values = [], reply; (reply = rule.step(text, at)).ok; at = reply.next) values.push(reply.value);
    return hit(at, values);
  });
}
function grammar(here) {
  function marked(kind, pattern) {
    return inOrder([here, token(pattern), here], function (from, value, to) { return { kind: kind, value: value, from: from, to: to }; });
  }
  return repeated(anyOf([marked('number', /^\d+/), marked('string', /^"[^"]*"/), marked('name', /^[a-z]\w*/),
    marked('sign', /^[=;]/), marked('blank', /^\s+/)]));
}
var slowGrammar = grammar(new Rule(function (text, at) { return hit(at, locateSlow(text, at)); }));
var fixedGrammar = grammar(new Rule(function (text, at) { return hit(at, locateFixed(text, at)); }));
function digest(nodes) { return nodes.reduce(function (h, n) { return (h * 31 + n.from.row * 100 + n.to.col) | 0; }, 0); }
function slow(input) { return digest(slowGrammar.step(input.text, 0).value); }
function fixed(input) { return digest(fixedGrammar.step(input.text, 0).value); }
