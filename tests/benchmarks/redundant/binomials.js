// The sum of a row of Pascal's triangle, from the textbook formula.
"use strict";

function factorial(n) { let result;
  result = 1n;
  while (n > 1n) {
    result = result * n;
    n = n - 1n;
  }
  return result;
}

function rowSum(n) { let sum, k;
  sum = 0n;
  k = 0n;
  while (k <= n) {
    sum = sum + factorial(n) / (factorial(k) * factorial(n - k));
    k = k + 1n;
  }
  return sum;
}

function bench() {
  return rowSum(120n) + rowSum(121n);
}
