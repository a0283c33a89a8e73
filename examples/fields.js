// Each declared field is looked up by a fresh search of the same list.
function initialize(declared, given) {
  let sum = 0;
  for (const field of declared) {
    const init = given.find(g => g.name === field.name);
    if (init) sum += init.value;
  }
  return sum;
}

function setup() {
  const declared = Array.from({ length: 2000 }, (_, i) => ({ name: `field${i}` }));
  return { declared, given: declared.map(({ name }, value) => ({ name, value })).reverse() };
}

function bench({ declared, given }) {
  return initialize(declared, given);
}

print(bench(setup()));
