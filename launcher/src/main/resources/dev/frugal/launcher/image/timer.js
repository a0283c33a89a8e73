// Runs for long enough that the timer finds its loop, which has a costly invariant.
function spin(a, b, millis) {
  let trips = 0;
  for (const start = Date.now(); Date.now() - start < millis; ) { if (a * b > a) { trips++; } }
  return trips > 0;
}

for (let round = 0; round < 4; round++) { spin(3n ** 2000n, 7n ** 1000n, 250); }
