// Textbook RSA: encrypts and decrypts a message block by block.
"use strict";

function mod(a, m) {
  return a - a / m * m;
}

function modPow(base, exponent, m) { let result;
  result = 1n;
  while (exponent > 0n) {
    if (mod(exponent, 2n) === 1n) {
      result = mod(result * base, m);
    }
    base = mod(base * base, m);
    exponent = exponent / 2n;
  }
  return result;
}

function inverse(a, m) { let x, next, r, t;
  x = 0n;
  next = 1n;
  r = m;
  while (a !== 0n) {
    t = x - r / a * next;
    x = next;
    next = t;
    t = r - r / a * a;
    r = a;
    a = t;
  }
  return mod(x + m, m);
}

function roundTrip(p, q, e, blocks) { let sum, block, cipher;
  sum = 0n;
  block = 2n;
  while (block < blocks + 2n) {
    cipher = modPow(block, e, p * q);
    sum = sum + modPow(cipher, inverse(e, (p - 1n) * (q - 1n)), p * q);
    block = block + 1n;
  }
  return sum;
}

function bench() {
  return roundTrip(2305843009213693951n, 618970019642690137449562111n, 65537n, 10n)
    + roundTrip(618970019642690137449562111n, 162259276829213363391578010288127n, 257n, 10n);
}
