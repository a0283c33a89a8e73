// neverthrow@6.2.1 dist/index.cjs.js ; fixed in 6.2.2
// Result.combine spreads the list so far into a new one for every result.
function setup() { return Array.from({ length: 1300 }, (_, i) => ({ id: i, amount: (i * 37) % 500 })); }
function slow(input) {
  const checked = input.map(row => (row.amount >= 0 ? lib.ok(row) : lib.err(`row ${row.id} is negative`)));
  return lib.Result.combine(checked).match(rows => rows.reduce((h, row) => (h * 31 + row.amount) | 0, 0), () => -1);
}
