// To merge two lists, the key of every old item is searched for in the list of the new items' keys.
function setup() {
  const stored = Array.from({ length: 700 }, (_, i) => ({ sku: `sku-${i}`, stock: i % 17 }));
  const updates = Array.from({ length: 450 }, (_, i) => ({ sku: `sku-${(i * 37) % 900}`, stock: 100 + i }));
  return { stored, updates };
}
function overwriteSlow(base, incoming, keyOf) {
  if (!incoming && !base) return [];
  if (!incoming || !keyOf) return [...base];
  if (!base) return [];
  const incomingKeys = incoming.map(keyOf);
  return base.map(old => {
    const at = incomingKeys.indexOf(keyOf(old));
    return at > -1 ? incoming[at] : old;
  });
}
function overwriteFixed(base, incoming, keyOf) {
  if (!incoming && !base) return [];
  if (!incoming || !keyOf) return [...base];
  if (!base) return [];
  const byKey = new Map();
  for (const entry of incoming) byKey.set(keyOf(entry), entry);
  return base.map(old => {
    const wanted = keyOf(old);
    return byKey.has(wanted) ? byKey.get(wanted) : old;
  });
}
function digest(items) { return items.reduce((h, item) => (h * 31 + item.stock) | 0, 0); }
function slow({ stored, updates }) { return digest(overwriteSlow(stored, updates, item => item.sku)); }
function fixed({ stored, updates }) { return digest(overwriteFixed(stored, updates, item => item.sku)); }
