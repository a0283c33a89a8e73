// Counts primes by trial division, with a helper call in the loop's condition.

function isqrt(n) {
  x = n;
  y = (x + 1) / 2;
  while (y < x) {
    x = y;
    y = (x + n / x) / 2;
  }
  return x;
}

function isPrime(n) {
  d = 2;
  while (d <= isqrt(n)) {
    if (n / d * d == n) {
      return 1 == 0;
    }
    d = d + 1;
  }
  return 1 == 1;
}

function bench() {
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
