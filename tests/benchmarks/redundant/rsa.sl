// Textbook RSA: encrypts and decrypts a message block by block.

function mod(a, m) {
  return a - a / m * m;
}

function modPow(base, exponent, m) {
  result = 1;
  while (exponent > 0) {
    if (mod(exponent, 2) == 1) {
      result = mod(result * base, m);
    }
    base = mod(base * base, m);
    exponent = exponent / 2;
  }
  return result;
}

function inverse(a, m) {
  x = 0;
  next = 1;
  r = m;
  while (a != 0) {
    t = x - r / a * next;
    x = next;
    next = t;
    t = r - r / a * a;
    r = a;
    a = t;
  }
  return mod(x + m, m);
}

function roundTrip(p, q, e, blocks) {
  sum = 0;
  block = 2;
  while (block < blocks + 2) {
    cipher = modPow(block, e, p * q);
    sum = sum + modPow(cipher, inverse(e, (p - 1) * (q - 1)), p * q);
    block = block + 1;
  }
  return sum;
}

function bench() {
  return roundTrip(2305843009213693951, 618970019642690137449562111, 65537, 10)
    + roundTrip(618970019642690137449562111, 162259276829213363391578010288127, 257, 10);
}
