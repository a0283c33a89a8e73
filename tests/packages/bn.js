// bn.js/lib/bn.js
function bench() {
  const prime = new lib(2).pow(new lib(255)).subn(19), field = lib.red(prime);
  let x = new lib("123456789abcdef0123456789abcdef", 16), sum = new lib(0);
  for (let i = 0; i < 6; i++) {
    x = x.toRed(field).redPow(new lib(1000003 + i)).fromRed();
    sum = sum.add(x.invm(prime)).add(x.sqr().divn(7919));
  }
  return sum.toString(10);
}
