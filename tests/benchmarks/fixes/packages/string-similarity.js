// string-similarity@2.0.0 compare-strings.js ; fixed in 3.0.0
// Each pair of letters of one text is searched for among the other's, which are gathered by concat.
// The texts have one case and no blanks, on which the two versions agree.
function setup() {
  const sequence = seed => Array.from({ length: 650 }, () => 'ACDEFGHIKLMNPQRSTVWY'[(seed = seed * 16807 % 2147483647) % 20]).join('');
  return { query: sequence(1), known: [sequence(2), sequence(3)] };
}
function slow({ query, known }) { return lib.findBestMatch(query, known).ratings.reduce((sum, r) => sum + Math.round(r.rating * 1e6), 0); }
