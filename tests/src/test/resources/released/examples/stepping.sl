// SimpleLanguage, with no annotation. Once the loop is hot, Frugal sees that
// `a` and `b` are big integers, and keeps `a * b` up to date by adding `b`.

function sumOfProducts(n, a, b) {
  sum = 0;
  while (n > 0) {
    sum = sum + a * b;
    a = a + 1;
    n = n - 1;
  }
  return sum;
}

function bench() {
  a = 31415926535897932384626433832795028841971693993751058209749445923078164062862089;
  b = 27182818284590452353602874713526624977572470936999595749669676277240766303535475;
  return sumOfProducts(5000, a * a * a * a, b * b * b * b) - sumOfProducts(4999, a * a * a * a + 1, b * b * b * b);
}

function main() {
  println(bench() > 0);
}
