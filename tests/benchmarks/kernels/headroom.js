// What Graal leaves on the table: each kernel beside the form a pass should give it, on Numbers and on BigInts.
"use strict";

function invariant(n, a, b) { let s = 0, i = 0; while (i < n) { s = s + a * b + i; i = i + 1; } return s; }
function invariantTwin(n, a, b) { let s = 0, i = 0; if (i < n) { const h = a * b; while (i < n) { s = s + h + i; i = i + 1; } } return s; }
function bigInvariant(n, a, b) { let s = 0n, i = 0n; while (i < n) { s = s + a * b + i; i = i + 1n; } return s; }
function bigInvariantTwin(n, a, b) { let s = 0n, i = 0n; if (i < n) { const h = a * b; while (i < n) { s = s + h + i; i = i + 1n; } } return s; }

function stepping(n, a, b) { let s = 0, i = 0; while (i < n) { s = s + a * b; a = a + 1; i = i + 1; } return s; }
function steppingTwin(n, a, b) { let s = 0, i = 0, h = a * b; while (i < n) { s = s + h; h = h + b; i = i + 1; } return s; }
function bigStepping(n, a, b) { let s = 0n, i = 0; while (i < n) { s = s + a * b; a = a + 1n; i = i + 1; } return s; }
function bigSteppingTwin(n, a, b) { let s = 0n, i = 0, h = a * b; while (i < n) { s = s + h; h = h + b; i = i + 1; } return s; }

function partial(n, a, b) {
  let s = 0, i = 0;
  while (i < n) { if (Math.trunc(i / 4) * 4 !== i) { s = s + Math.trunc((a + i) / b); } s = s + Math.trunc((a + i) / b); i = i + 1; }
  return s;
}
function partialTwin(n, a, b) {
  let s = 0, i = 0, h = 0;
  while (i < n) { if (Math.trunc(i / 4) * 4 !== i) { h = Math.trunc((a + i) / b); s = s + h; } else { h = Math.trunc((a + i) / b); } s = s + h; i = i + 1; }
  return s;
}
function bigPartial(n, a, b) {
  let s = 0n, i = 0n;
  while (i < n) { if (i / 4n * 4n !== i) { s = s + (a + i) / b; } s = s + (a + i) / b; i = i + 1n; }
  return s;
}
function bigPartialTwin(n, a, b) {
  let s = 0n, i = 0n, h = 0n;
  while (i < n) { if (i / 4n * 4n !== i) { h = (a + i) / b; s = s + h; } else { h = (a + i) / b; } s = s + h; i = i + 1n; }
  return s;
}

function carried(n, a, b) { let s = 0, i = 0; while (i < n) { const j = i + 1; s = s + Math.trunc((a + j) / b) - Math.trunc((a + i) / b); i = j; } return s; }
function carriedTwin(n, a, b) {
  let s = 0, i = 0, h = Math.trunc((a + i) / b);
  while (i < n) { const j = i + 1, g = Math.trunc((a + j) / b); s = s + g - h; h = g; i = j; }
  return s;
}
function bigCarried(n, a, b) { let s = 0n, i = 0n; while (i < n) { const j = i + 1n; s = s + (a + j) / b - (a + i) / b; i = j; } return s; }
function bigCarriedTwin(n, a, b) {
  let s = 0n, i = 0n, h = (a + i) / b;
  while (i < n) { const j = i + 1n, g = (a + j) / b; s = s + g - h; h = g; i = j; }
  return s;
}

function gcd(a, b) { while (b !== 0) { const r = a - Math.trunc(a / b) * b; a = b; b = r; } return a; }
function pureCall(n, a, b) { let s = 0, i = 0; while (i < n) { s = s + gcd(a, b) + i; i = i + 1; } return s; }
function pureCallTwin(n, a, b) { let s = 0, i = 0; const h = gcd(a, b); while (i < n) { s = s + h + i; i = i + 1; } return s; }

function concat(n, a, b) { let s = 0, i = 0; while (i < n) { if (a + b !== a) { s = s + 1; } i = i + 1; } return s; }
function concatTwin(n, a, b) { let s = 0, i = 0; const h = a + b !== a; while (i < n) { if (h) { s = s + 1; } i = i + 1; } return s; }

function compare(name, plain, twin, n, a, b) { print(name + ", same result: " + (plain(n, a, b) === twin(n, a, b))); }

function main() {
  compare("long invariant", invariant, invariantTwin, 100000, 7, 9);
  compare("long stepping", stepping, steppingTwin, 100000, 7, 9);
  compare("long partial", partial, partialTwin, 50000, 7, 9);
  compare("long carried", carried, carriedTwin, 50000, 7, 9);
  compare("pure call", pureCall, pureCallTwin, 10000, 1071, 462);
  compare("string concat", concat, concatTwin, 5000, "item-", 4711);
  const a = 7n ** 400n, b = 11n ** 300n;
  compare("big invariant", bigInvariant, bigInvariantTwin, 1000n, a, b);
  compare("big stepping", bigStepping, bigSteppingTwin, 1000, a, b);
  compare("big partial", bigPartial, bigPartialTwin, 500n, a, b);
  compare("big carried", bigCarried, bigCarriedTwin, 500n, a, b);
}

main();
