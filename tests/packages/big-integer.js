// big-integer/BigInteger.js
function bench() {
  const modulus = lib(2).pow(521).minus(1);
  let product = lib(1), check = lib(0);
  for (let i = 1; i <= 60; i++) {
    product = product.times(i);
    check = check.plus(lib.gcd(product, product.plus(i * i))).plus(lib(i + 1).modPow(65537, modulus));
  }
  return check.toString(36) + lib("170141183460469231731687303715884105727").isPrime() + product.toArray(1000).value.length;
}
