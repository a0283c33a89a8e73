// Counts the ways to place eight queens.
"use strict";
function place(row, n, columns, rising, falling) { let ways, c;
  if (row === n) {
    return 1;
  }
  ways = 0;
  for (c = 0; c < n; c += 1) {
    if (!columns[c] && !rising[row + c] && !falling[row - c + n]) {
      columns[c] = true;
      rising[row + c] = true;
      falling[row - c + n] = true;
      ways += place(row + 1, n, columns, rising, falling);
      columns[c] = false;
      rising[row + c] = false;
      falling[row - c + n] = false;
    }
  }
  return ways;
}

function bench() {
  return place(0, 8, new Array(8).fill(false), new Array(16).fill(false), new Array(16).fill(false));
}
