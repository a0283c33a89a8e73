// Digits of pi by Machin's formula, in fixed point.

function power(base, exponent) {
  result = 1;
  while (exponent > 0) {
    result = result * base;
    exponent = exponent - 1;
  }
  return result;
}

function arctanOfInverse(x, digits) {
  term = power(10, digits) / x;
  sum = term;
  n = 1;
  while (term / (x * x) > 0) {
    term = term / (x * x);
    if (n / 2 * 2 == n) {
      sum = sum + term / (2 * n + 1);
    } else {
      sum = sum - term / (2 * n + 1);
    }
    n = n + 1;
  }
  return sum;
}

function bench() {
  return 16 * arctanOfInverse(5, 1000) - 4 * arctanOfInverse(239, 1000);
}
