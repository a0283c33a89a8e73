// Maps, filters, sorts and folds an array with closures, some of which keep state.
"use strict";
function map(xs, f) { let out, i;
  out = [];
  for (i = 0; i < xs.length; i++) {
    out.push(f(xs[i]));
  }
  return out;
}

function filter(xs, keep) { let out, i;
  out = [];
  for (i = 0; i < xs.length; i++) {
    if (keep(xs[i])) {
      out.push(xs[i]);
    }
  }
  return out;
}

function each(xs, visit) { let i;
  for (i = 0; i < xs.length; i++) {
    visit(xs[i]);
  }
}

function sort(xs, before) { let i, j, x;
  for (i = 1; i < xs.length; i++) {
    x = xs[i];
    for (j = i; j > 0 && before(x, xs[j - 1]); j--) {
      xs[j] = xs[j - 1];
    }
    xs[j] = x;
  }
  return xs;
}

function generator(seed) {
  return function (unused) {
    seed = (seed * 75 + 74) % 65537;
    return seed;
  };
}

function score(xs, modulus) { let kept, total, rank;
  kept = filter(map(xs, function (x) { return x * 3 + modulus; }), function (x) { return x % modulus === 0; });
  total = 0;
  rank = 0;
  each(sort(kept, function (a, b) { return a % 1000 < b % 1000; }), function (x) {
    rank++;
    total = (total + rank * x) % 1000003;
  });
  return total;
}

function bench() { let xs, sum, modulus;
  xs = map(new Array(2000).fill(0), generator(1));
  sum = 0;
  for (modulus = 20; modulus < 40; modulus++) {
    sum += score(xs, modulus);
  }
  return sum;
}
