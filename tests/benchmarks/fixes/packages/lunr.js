// lunr@2.1.3 lunr.js ; fixed in 2.1.4
// Building the index counts a term's documents anew for every document that holds the term.
function setup() {
  const words = ['red', 'blue', 'green', 'black', 'cotton', 'wool', 'shirt', 'coat', 'sock', 'small', 'large'];
  const builder = new lib.Builder();
  builder.ref('id');
  builder.field('title');
  for (let i = 0; i < 220; i++) builder.add({ id: `p${i}`, title: `${words[i % 4]} ${words[4 + i % 2]} ${words[6 + i % 3]} ${words[9 + (i >> 2) % 2]}` });
  return builder;
}
function slow(input) { return input.build().search('coat').reduce((sum, found) => sum + Math.round(found.score * 1e6), 0); }
