// decimal.js/decimal.js
function bench() {
  const Precise = lib.clone({ precision: 60 });
  let sum = new Precise(0);
  for (let i = 2; i < 8; i++) {
    sum = sum.plus(new Precise(i).sqrt()).plus(new Precise(i).ln()).plus(new Precise(1).div(i).exp());
  }
  return sum.toFixed(50);
}
