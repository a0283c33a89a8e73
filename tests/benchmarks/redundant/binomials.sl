// The sum of a row of Pascal's triangle, from the textbook formula.

function factorial(n) {
  result = 1;
  while (n > 1) {
    result = result * n;
    n = n - 1;
  }
  return result;
}

function rowSum(n) {
  sum = 0;
  k = 0;
  while (k <= n) {
    sum = sum + factorial(n) / (factorial(k) * factorial(n - k));
    k = k + 1;
  }
  return sum;
}

function bench() {
  return rowSum(120) + rowSum(121);
}
