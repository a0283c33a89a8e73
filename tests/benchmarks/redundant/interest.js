// Monthly compound interest on a loan, in fixed point with many decimals.
"use strict";

function scale(decimals) { let result;
  result = 1n;
  while (decimals > 0n) {
    result = result * 10n;
    decimals = decimals - 1n;
  }
  return result;
}

function balance(loan, basisPoints, payment, months, decimals) { let owed, month, rate;
  owed = loan * scale(decimals);
  month = 0n;
  while (month < months) {
    rate = basisPoints * scale(decimals) / 120000n;
    owed = owed + owed * rate / scale(decimals) - payment * scale(decimals);
    month = month + 1n;
  }
  return owed / scale(decimals);
}

function bench() {
  return balance(300000n, 425n, 1400n, 360n, 24n) + balance(25000n, 790n, 480n, 60n, 30n);
}
