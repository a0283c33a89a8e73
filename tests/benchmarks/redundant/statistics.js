// Variance and outliers of samples, written as the definitions read.
"use strict";

function mean(xs) { let sum, i;
  sum = 0.0;
  for (i = 0; i < xs.length; i += 1) {
    sum += xs[i];
  }
  return sum / xs.length;
}

function variance(xs) { let sum, i;
  sum = 0.0;
  for (i = 0; i < xs.length; i += 1) {
    sum += (xs[i] - mean(xs)) * (xs[i] - mean(xs));
  }
  return sum / xs.length;
}

function bench() { let total, series, xs, i;
  total = 0.0;
  for (series = 0; series < 200; series += 1) {
    xs = new Array(24).fill(0.0);
    for (i = 0; i < 24; i += 1) {
      xs[i] = (series + i * 7) % 13 * 0.5;
    }
    total += variance(xs);
  }
  return total;
}
