// Charges fees on transfers in fixed point, with a helper for the fee and a trace that is switched off.
"use strict";

function fee(amount, rate, unit) {
  return amount + rate * unit / 10000n;
}

function trace(settings, message) {
  if (settings.verbose) {
    print(message);
  }
}

function settle(settings, balance, rate, unit, count) { let transfer;
  for (transfer = 1n; transfer <= count; transfer += 1n) {
    balance -= fee(transfer, rate, unit);
    trace(settings, "transfer " + transfer + " leaves " + balance);
  }
  return balance;
}

function bench() { let settings;
  settings = {};
  settings.verbose = false;
  return settle(settings, 10n ** 30n, 25n, 10n ** 24n, 300n) + settle(settings, 10n ** 36n, 40n, 10n ** 27n, 200n);
}
