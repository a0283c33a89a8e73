// A sum, written as it comes to mind. The factors have thousands of bits.
function total(a, b, count) {
  let sum = 0n;
  for (let i = 0n; i < count; i += 1n) {
    sum += a * b + i;
  }
  return sum;
}

const a = 3n ** 2000n;
const b = 7n ** 1000n;

function bench() {
  return total(a, b, 1000n) % 1000003n;
}

console.log(String(bench()));
