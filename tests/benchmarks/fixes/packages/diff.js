// diff@5.1.0 dist/diff.js ; fixed in 5.2.0
// Every step of the search for the shortest edit copies the list of changes that led to it.
function setup() {
  const before = Array.from({ length: 180 }, (_, i) => `const value${i} = ${i};`);
  const after = before.map((line, i) => (i % 2 ? line : `let value${i} = ${i + 1};`));
  return { before: before.join('\n'), after: after.join('\n') };
}
function slow({ before, after }) { return lib.diffLines(before, after).reduce((sum, part) => sum + (part.added || part.removed ? part.value.length : 0), 0); }
