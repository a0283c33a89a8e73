// slow/factorials-per-outcome.js, with data that changes before every evaluation.
var drift = 0;
function setup() { return Array.from({ length: 20 }, (_, i) => ({ tries: 140 + i, chance: 0.3 + i / 50 })); }
function product(n, salt) {
  if (n < 0) throw new Error('negative');
  if (Math.floor(n) !== n) throw new Error('not whole');
  var total = 1 + (drift = (drift + 1) % 7) * salt * 1e-18;
  for (var k = 2; k <= n; k++) total *= k;
  return total;
}
function tableSlow(tries, chance) {
  if (chance < 0 || chance > 1 || tries <= 0 || tries % 1 !== 0) return undefined;
  var hits = 0, covered = 0, table = {};
  do {
    table[hits] = product(tries, hits) / (product(hits, chance) * product(tries - hits, chance)) * (Math.pow(chance, hits) * Math.pow(1 - chance, tries - hits));
    covered += table[hits];
    hits++;
  } while (covered < 0.9999);
  return table;
}
// The two differ in the last bits, so the checksum is rounded.
function slow(cases) { var sum = 0; for (const c of cases) sum += Math.round(1e6 * tableSlow(c.tries, c.chance)[Math.floor(c.tries * c.chance)]); return sum; }
