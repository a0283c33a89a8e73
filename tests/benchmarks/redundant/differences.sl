// A table of a cubic with big coefficients, and of its forward differences.

function cubic(a, b, c, x) {
  return a * x * x * x + b * x * x + c * x + 7;
}

function tabulate(a, b, c, n) {
  check = 0;
  x = 0;
  while (x < n) {
    value = cubic(a, b, c, x);
    difference = cubic(a, b, c, x + 1) - cubic(a, b, c, x);
    check = check + value + difference;
    x = x + 1;
  }
  return check;
}

function bench() {
  return tabulate(123456789012345678901234567890, 98765432109876543210987654321, 55555555555555555555555, 500)
    + tabulate(323456789012345678901234567891, 18765432109876543210987654322, 75555555555555555555557, 501);
}
