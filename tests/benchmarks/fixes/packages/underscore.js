// underscore@1.3.3 underscore.js ; fixed in 1.4.0
// flatten concatenates its whole result so far with every nested array.
function setup() { return Array.from({ length: 1800 }, (_, i) => [{ id: i }, { id: i + 5000 }, { id: i * 3 }]); }
function slow(input) { return lib.flatten(input).reduce((h, row) => (h * 31 + row.id) | 0, 0); }
