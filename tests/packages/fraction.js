// fraction.js/dist/fraction.js
function bench() {
  let sum = new lib(0), digits = 0;
  for (let i = 1; i <= 80; i++) {
    sum = sum.add(new lib(1, i)).sub(new lib(i, i * i + 1));
    digits += new lib(i, 97).toString().length;
  }
  return sum.toFraction() + " " + digits + " " + sum.toContinued().length;
}
