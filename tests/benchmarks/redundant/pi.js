// Digits of pi by Machin's formula, in fixed point.
"use strict";

function power(base, exponent) { let result;
  result = 1n;
  while (exponent > 0n) {
    result = result * base;
    exponent = exponent - 1n;
  }
  return result;
}

function arctanOfInverse(x, digits) { let term, sum, n;
  term = power(10n, digits) / x;
  sum = term;
  n = 1n;
  while (term / (x * x) > 0n) {
    term = term / (x * x);
    if (n / 2n * 2n === n) {
      sum = sum + term / (2n * n + 1n);
    } else {
      sum = sum - term / (2n * n + 1n);
    }
    n = n + 1n;
  }
  return sum;
}

function bench() {
  return 16n * arctanOfInverse(5n, 1000n) - 4n * arctanOfInverse(239n, 1000n);
}
