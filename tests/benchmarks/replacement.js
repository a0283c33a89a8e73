// Prints the milliseconds from the start of a loop until its invariant product is no longer computed on each trip.
// That shows as a step of the clock with far more trips in it than there is time for products.
const MILLIS = 1500, STEP_MILLIS = 10;

function tripsByStep(a, b) {
  const trips = new Array(MILLIS / STEP_MILLIS).fill(0), start = Date.now();
  for (let step = 0; step < trips.length; step = Math.floor((Date.now() - start) / STEP_MILLIS)) {
    if (a * b > a) { trips[step]++; }
  }
  return trips;
}

// This runs afterwards, when the JVM has compiled its own part of a product. The factor changes, so no product repeats.
function productsPerStep(a, b) {
  const start = Date.now();
  let products = 0;
  for (; Date.now() - start < 200; a++) {
    if (a * b > a) { products++; }
  }
  return products * STEP_MILLIS / 200;
}

const a = 3n ** 20000n, b = 7n ** 10000n;
const trips = tripsByStep(a, b), most = 5 * productsPerStep(a, b);
const step = trips.findIndex(count => count > most);
print(step < 0 ? Infinity : (step + 1) * STEP_MILLIS);
