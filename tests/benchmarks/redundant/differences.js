// A table of a cubic with big coefficients, and of its forward differences.
"use strict";

function cubic(a, b, c, x) {
  return a * x * x * x + b * x * x + c * x + 7n;
}

function tabulate(a, b, c, n) { let check, x, value, difference;
  check = 0n;
  x = 0n;
  while (x < n) {
    value = cubic(a, b, c, x);
    difference = cubic(a, b, c, x + 1n) - cubic(a, b, c, x);
    check = check + value + difference;
    x = x + 1n;
  }
  return check;
}

function bench() {
  return tabulate(123456789012345678901234567890n, 98765432109876543210987654321n, 55555555555555555555555n, 500n)
    + tabulate(323456789012345678901234567891n, 18765432109876543210987654322n, 75555555555555555555557n, 501n);
}
