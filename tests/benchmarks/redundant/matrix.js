// Multiplies square matrices that are kept in flat arrays.
"use strict";

function multiply(a, b, n) { let c, i, j, k;
  c = new Array(n * n).fill(0);
  for (i = 0; i < n; i += 1) {
    for (j = 0; j < n; j += 1) {
      for (k = 0; k < n; k += 1) {
        c[i * n + j] += a[i * n + k] * b[k * n + j];
      }
    }
  }
  return c;
}

function square(n) { let a, i;
  a = new Array(n * n).fill(0);
  for (i = 0; i < n * n; i += 1) {
    a[i] = i % 17;
  }
  return multiply(a, a, n)[n * n - 1];
}

function bench() {
  return square(40) + square(41);
}
