// Monthly compound interest on a loan, in fixed point with many decimals.

function scale(decimals) {
  result = 1;
  while (decimals > 0) {
    result = result * 10;
    decimals = decimals - 1;
  }
  return result;
}

function balance(loan, basisPoints, payment, months, decimals) {
  owed = loan * scale(decimals);
  month = 0;
  while (month < months) {
    rate = basisPoints * scale(decimals) / 120000;
    owed = owed + owed * rate / scale(decimals) - payment * scale(decimals);
    month = month + 1;
  }
  return owed / scale(decimals);
}

function bench() {
  return balance(300000, 425, 1400, 360, 24) + balance(25000, 790, 480, 60, 30);
}
