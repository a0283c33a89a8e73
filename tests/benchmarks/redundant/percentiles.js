// Rescales readings to percentages of their range, into an array that the caller supplies.
"use strict";

function lowest(readings) { let low, i;
  low = readings[0];
  for (i = 1; i < readings.length; i += 1) {
    low = Math.min(low, readings[i]);
  }
  return low;
}

function rescale(readings, percentages) { let i, high, j;
  for (i = 0; i < readings.length; i += 1) {
    high = readings[0];
    for (j = 1; j < readings.length; j += 1) {
      high = Math.max(high, readings[j]);
    }
    percentages[i] = Math.trunc(100 * (readings[i] - lowest(readings)) / (high - lowest(readings)));
  }
}

function bench() { let total, day, readings, hour, percentages;
  total = 0;
  for (day = 0; day < 100; day += 1) {
    readings = new Array(24).fill(0);
    for (hour = 0; hour < 24; hour += 1) {
      readings[hour] = (day + hour * 11) % 37;
    }
    percentages = new Array(24).fill(0);
    rescale(readings, percentages);
    total += percentages[day % 24];
  }
  return total;
}
