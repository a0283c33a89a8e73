// Harmonic numbers as exact fractions, reduced at each step.
"use strict";

function gcd(a, b) { let rest;
  while (b !== 0n) {
    rest = a - a / b * b;
    a = b;
    b = rest;
  }
  return a;
}

function harmonic(n) { let sum, k, top, bottom;
  sum = {};
  sum.top = 0n;
  sum.bottom = 1n;
  k = 1n;
  while (k <= n) {
    top = sum.top * k + sum.bottom;
    bottom = sum.bottom * k;
    sum.top = top / gcd(top, bottom);
    sum.bottom = bottom / gcd(top, bottom);
    k = k + 1n;
  }
  return sum.top;
}

function bench() {
  return harmonic(100n) + harmonic(101n);
}
