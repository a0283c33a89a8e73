// A lint rule builds a regular expression for each discouraged word anew at every name that it visits.
function setup() {
  const stems = ['user', 'index', 'render', 'value', 'state', 'handle', 'props', 'item', 'config', 'result'];
  const nodes = Array.from({ length: 500 }, (_, i) => ({
    name: i % 61 === 0 ? `legacyStore${i}` : i % 97 === 0 ? 'hackathon' : stems[i % 10] + (i % 3 ? '' : stems[(i * 7) % 9]),
    line: i,
  }));
  const banned = ['dummy', 'hack', 'legacy', 'temporary'].map(word => ({ word, instead: `not-${word}` }));
  return { nodes, settings: { banned, permitted: [{ text: 'hackathon', partly: false }] } };
}
let settings;
const patternOf = new Map();
function withoutPermitted(hits) {
  return hits.filter(hit => !settings.permitted.find(({ text, partly }) =>
    partly ? hit.toLowerCase().includes(text) : hit.toLowerCase() === text));
}
function complain(linter, node, pattern, { word, instead }) {
  linter.report({ node, word, repair: code => code.replace(pattern, instead) });
}
function inspectSlow(linter, node, text) {
  if (typeof text !== 'string') return;
  let pattern;
  const offence = settings.banned.find(entry => {
    pattern = new RegExp(`[\\w/-]*(${entry.word})[\\w/-]*`, 'gi');
    const hits = text.match(pattern);
    if (hits) return withoutPermitted(hits).length;
  });
  if (offence) complain(linter, node, pattern, offence);
}
function inspectFixed(linter, node, text) {
  if (typeof text !== 'string') return;
  let pattern;
  const offence = settings.banned.find(entry => {
    pattern = patternOf.get(entry.word);
    if (pattern.test(text)) return withoutPermitted(text.match(pattern)).length;
  });
  if (offence) complain(linter, node, pattern, offence);
}
function ruleSlow(linter) {
  settings = linter.settings;
  return { onName(node) { inspectSlow(linter, node, node.name); } };
}
function ruleFixed(linter) {
  settings = linter.settings;
  settings.banned.forEach(({ word }) => {
    if (!patternOf.has(word)) patternOf.set(word, new RegExp(`[\\w/-]*(${word})[\\w/-]*`, 'gi'));
  });
  return { onName(node) { inspectFixed(linter, node, node.name); } };
}
function lint(rule, input) {
  const reports = [], visitor = rule({ settings: input.settings, report: r => reports.push(r) });
  for (const node of input.nodes) visitor.onName(node);
  return reports.reduce((h, r) => (h * 31 + r.node.line + r.word.length) | 0, 0);
}
function slow(input) { return lint(ruleSlow, input); }
function fixed(input) { return lint(ruleFixed, input); }
