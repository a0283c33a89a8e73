// Takes big numbers apart into digits of a base, and puts them together again from powers of that base.
"use strict";

function digitsOf(number, base) { let digits;
  digits = [];
  while (number > 0n) {
    digits.push(number % base);
    number = number / base;
  }
  return digits;
}

function valueOf(digits, base) { let value, place;
  value = 0n;
  for (place = 0n; place < BigInt(digits.length); place += 1n) {
    value += digits[Number(place)] * base ** place;
  }
  return value;
}

function bench() {
  return valueOf(digitsOf(3n ** 700n, 10n), 10n) - valueOf(digitsOf(5n ** 400n, 36n), 36n);
}
