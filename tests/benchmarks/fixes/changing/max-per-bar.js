// slow/max-per-bar.js, with data that changes before every evaluation.
function setup() { return Array.from({ length: 300 }, (_, i) => (i * 37) % 211); }
function slow(series) { return series.map((value, i) => { series[(i * 7) % 300] = i; const top = Math.max(...series); return Math.round(value / top * 100); }).reduce((a, b) => a + b); }
