// slow/includes-candidates.js, with data that changes before every evaluation.
function setup() { return { all: Array.from({ length: 1200 }, (_, i) => i * 7), wanted: Array.from({ length: 600 }, (_, i) => i * 21) }; }
function slow({ all, wanted }) {
  const hits = [];
  for (let i = 0; i < all.length; i++) { const id = all[i]; wanted[i % 600] = i * 5; if (wanted?.length && !wanted.includes(id)) continue; hits.push(id); }
  return hits.length;
}
