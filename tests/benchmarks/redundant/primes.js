// Counts primes by trial division, with a helper call in the loop's condition.
"use strict";

function isqrt(n) { let x, y;
  x = n;
  y = Math.trunc((x + 1) / 2);
  while (y < x) {
    x = y;
    y = Math.trunc((x + Math.trunc(n / x)) / 2);
  }
  return x;
}

function isPrime(n) { let d;
  d = 2;
  while (d <= isqrt(n)) {
    if (Math.trunc(n / d) * d === n) {
      return false;
    }
    d = d + 1;
  }
  return true;
}

function bench() { let count, n;
  count = 0;
  n = 2;
  while (n < 10000) {
    if (isPrime(n)) {
      count = count + 1;
    }
    n = n + 1;
  }
  return count;
}
