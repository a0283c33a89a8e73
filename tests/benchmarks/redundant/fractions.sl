// Harmonic numbers as exact fractions, reduced at each step.

function gcd(a, b) {
  while (b != 0) {
    rest = a - a / b * b;
    a = b;
    b = rest;
  }
  return a;
}

function harmonic(n) {
  sum = new();
  sum.top = 0;
  sum.bottom = 1;
  k = 1;
  while (k <= n) {
    top = sum.top * k + sum.bottom;
    bottom = sum.bottom * k;
    sum.top = top / gcd(top, bottom);
    sum.bottom = bottom / gcd(top, bottom);
    k = k + 1;
  }
  return sum.top;
}

function bench() {
  return harmonic(100) + harmonic(101);
}
