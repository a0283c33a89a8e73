// Keeps totals in an object, under keys that are put together from their parts.
"use strict";

function post(totals, region, year, entries) { let i, amount;
  totals[region + "/" + year + "/sum"] = 0;
  totals[region + "/" + year + "/large"] = 0;
  i = 0;
  while (i < entries) {
    amount = i * 37 - Math.trunc(i * 37 / 101) * 101;
    totals[region + "/" + year + "/sum"] = totals[region + "/" + year + "/sum"] + amount;
    if (amount > 80) {
      totals[region + "/" + year + "/large"] = totals[region + "/" + year + "/large"] + 1;
    }
    i = i + 1;
  }
  return totals[region + "/" + year + "/sum"] + totals[region + "/" + year + "/large"];
}

function bench() { let totals;
  totals = {};
  return post(totals, "north", 2023, 400) + post(totals, "south", 2023, 300) + post(totals, "north", 2024, 500);
}
