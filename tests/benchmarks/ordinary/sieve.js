// The sieve of Eratosthenes.
"use strict";
function countPrimes(limit) { let composite, count, n, multiple;
  composite = new Array(limit + 1).fill(0);
  count = 0;
  for (n = 2; n <= limit; n += 1) {
    if (composite[n] === 0) {
      count += 1;
      for (multiple = n + n; multiple <= limit; multiple += n) {
        composite[multiple] = 1;
      }
    }
  }
  return count;
}

function bench() {
  return countPrimes(50000) + countPrimes(30000);
}
