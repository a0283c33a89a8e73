// bigint-mod-arith/dist/index.node.cjs
function bench() {
  const moduli = [2n ** 61n - 1n, 2n ** 89n - 1n, 2n ** 107n - 1n];
  let check = 0n;
  for (let i = 2n; i < 14n; i++) {
    const remainders = moduli.map(m => lib.modPow(i, m - 2n - i, m));
    check += lib.crt(remainders, moduli) + lib.modInv(remainders[0], moduli[2]) + lib.lcm(remainders[1], remainders[2]);
  }
  return check.toString();
}
