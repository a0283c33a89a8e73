// Visits every permutation of eight items by swapping.
"use strict";
function swap(items, i, j) { let kept;
  kept = items[i];
  items[i] = items[j];
  items[j] = kept;
}

function permute(items, n) { let sum, i;
  if (n === 1) {
    return items[0];
  }
  sum = 0;
  for (i = 0; i < n; i += 1) {
    swap(items, i, n - 1);
    sum += permute(items, n - 1);
    swap(items, i, n - 1);
  }
  return sum;
}

function bench() {
  return permute([1, 2, 3, 4, 5, 6, 7, 8], 8);
}
