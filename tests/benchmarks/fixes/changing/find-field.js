// slow/find-field.js, with data that changes before every evaluation.
function setup() {
  const declared = Array.from({ length: 400 }, (_, i) => ({ name: `field${i}` }));
  return { declared, given: declared.map((d, i) => ({ name: d.name, value: i })).reverse() };
}
function slow({ declared, given }) {
  let sum = 0;
  for (const field of declared) { given[sum % 400].name = declared[(sum + 1) % 400].name; const init = given.find(g => g.name === field.name); if (init) sum += init.value; }
  return sum;
}
