// What Graal leaves undone: each kernel beside a twin, which has the form that a pass should give it.

function invariant(n, a, b) { s = 0; i = 0; while (i < n) { s = s + a * b + i; i = i + 1; } return s; }
function invariantTwin(n, a, b) { s = 0; i = 0; if (i < n) { h = a * b; while (i < n) { s = s + h + i; i = i + 1; } } return s; }

function stepping(n, a, b) { s = 0; i = 0; while (i < n) { s = s + a * b; a = a + 1; i = i + 1; } return s; }
function steppingTwin(n, a, b) { s = 0; i = 0; h = a * b; while (i < n) { s = s + h; h = h + b; i = i + 1; } return s; }

function partial(n, a, b) {
  s = 0; i = 0;
  while (i < n) { if (i / 4 * 4 != i) { s = s + (a + i) / b; } s = s + (a + i) / b; i = i + 1; }
  return s;
}
function partialTwin(n, a, b) {
  s = 0; i = 0; h = 0;
  while (i < n) { if (i / 4 * 4 != i) { h = (a + i) / b; s = s + h; } else { h = (a + i) / b; } s = s + h; i = i + 1; }
  return s;
}

function carried(n, a, b) { s = 0; i = 0; while (i < n) { j = i + 1; s = s + (a + j) / b - (a + i) / b; i = j; } return s; }
function carriedTwin(n, a, b) {
  s = 0; i = 0; h = (a + i) / b;
  while (i < n) { j = i + 1; g = (a + j) / b; s = s + g - h; h = g; i = j; }
  return s;
}

function gcd(a, b) { while (b != 0) { r = a - a / b * b; a = b; b = r; } return a; }
function pureCall(n, a, b) { s = 0; i = 0; while (i < n) { s = s + gcd(a, b) + i; i = i + 1; } return s; }
function pureCallTwin(n, a, b) { s = 0; i = 0; h = gcd(a, b); while (i < n) { s = s + h + i; i = i + 1; } return s; }

function concat(n, a, b) { s = 0; i = 0; while (i < n) { if (a + b != a) { s = s + 1; } i = i + 1; } return s; }
function concatTwin(n, a, b) { s = 0; i = 0; h = a + b != a; while (i < n) { if (h) { s = s + 1; } i = i + 1; } return s; }

function compare(name, plain, twin, n, a, b) { println(name + ", same result: " + (plain(n, a, b) == twin(n, a, b))); }

function power(a, n) { r = 1; while (n > 0) { r = r * a; n = n - 1; } return r; }

function main() {
  compare("long invariant", invariant, invariantTwin, 100000, 7, 9);
  compare("long stepping", stepping, steppingTwin, 100000, 7, 9);
  compare("long partial", partial, partialTwin, 50000, 7, 9);
  compare("long carried", carried, carriedTwin, 50000, 7, 9);
  compare("pure call", pureCall, pureCallTwin, 10000, 1071, 462);
  compare("string concat", concat, concatTwin, 5000, "item-", 4711);
  a = power(7, 400); b = power(11, 300);
  compare("big invariant", invariant, invariantTwin, 1000, a, b);
  compare("big stepping", stepping, steppingTwin, 1000, a, b);
  compare("big partial", partial, partialTwin, 500, a, b);
  compare("big carried", carried, carriedTwin, 500, a, b);
}
