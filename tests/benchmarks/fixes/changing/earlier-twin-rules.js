// slow/earlier-twin-rules.js, with data that changes before every evaluation.
function setup() {
  return { parts: Array.from({ length: 600 }, (_, i) => (i % 60 === 59 ? { type: 'comment', text: 'x' } : {
    type: 'rule', selector: `.item-${i % 560}`, parts: [{ type: 'setting', name: 'color', value: `c${i % 5}` }, { type: 'setting', name: 'width', value: `${i % 3}px` }],
  })) };
}
function alike(a, b) { return a.type === b.type && a.name === b.name && a.value === b.value && a.important === b.important; }
function prune(later, earlier, dropped) {
  later.parts.forEach(setting => {
    if (setting.type !== 'setting') return;
    for (const old of earlier.parts) if (alike(old, setting)) dropped.add(old);
  });
  if (earlier.parts.every(p => dropped.has(p))) dropped.add(earlier);
}
function againstEarlier(rule, siblings, dropped) {
  let at = siblings.indexOf(rule) - 1;
  while (at >= 0) {
    const other = siblings[at--];
    if (other && other.type === 'rule' && other.selector === rule.selector) prune(rule, other, dropped);
  }
}
function digest(dropped) { let h = dropped.size; for (const p of dropped) h = (h * 31 + (p.selector ?? p.value).length) | 0; return h; }
function slow({ parts }) {
  const dropped = new Set();
  for (let at = parts.length - 1; at >= 0; at--) {
    const last = parts[at]; parts[at >> 1] = { ...parts[at >> 1] };
    if (last.type === 'rule' && !dropped.has(last)) againstEarlier(last, parts, dropped);
  }
  return digest(dropped);
}
