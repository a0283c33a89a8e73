// The redundancy that slow programs have: each kernel beside the twin that a careful programmer would write.
"use strict";

function series(n, seed) { const xs = new Array(n).fill(0); for (let i = 0; i < n; i++) { xs[i] = (i * 53 + seed) % 97 + 1; } return xs; }
function mean(xs) { let s = 0; for (let i = 0; i < xs.length; i++) { s += xs[i]; } return Math.trunc(s / xs.length); }
function least(xs) { let m = xs[0]; for (let i = 1; i < xs.length; i++) { m = Math.min(m, xs[i]); } return m; }

// A traversal across stores to another array, which the caller could have made the same one.
function center(source, target) { for (let i = 0; i < source.length; i++) { target[i] = source[i] - mean(source); } }
function centerOnce(source, target) { const m = mean(source); for (let i = 0; i < source.length; i++) { target[i] = source[i] - m; } }
function otherArray(n, a, b) { const out = new Array(n).fill(0); center(series(n, a), out); return out[b]; }
function otherArrayTwin(n, a, b) { const out = new Array(n).fill(0); centerOnce(series(n, a), out); return out[b]; }

// A traversal of a nested array, across pushes to a list that has not escaped.
function table(n, seed) { const t = []; for (let i = 0; i < n; i++) { t.push(series(n, seed + i)); } return t; }
function lowest(t) { let m = least(t[0]); for (let i = 1; i < t.length; i++) { m = Math.min(m, least(t[i])); } return m; }
function freshList(n, a, b) { const t = table(n, a), hits = []; for (let i = 0; i < n; i++) { if (t[i][i] < lowest(t) + b) { hits.push(i); } } return hits.length; }
function freshListTwin(n, a, b) { const t = table(n, a), hits = [], m = lowest(t); for (let i = 0; i < n; i++) { if (t[i][i] < m + b) { hits.push(i); } } return hits.length; }

// A callee that writes only memory of its own.
function primesBelow(n) { const off = new Array(n).fill(false); let c = 0; for (let p = 2; p < n; p++) { if (!off[p]) { c += 1; for (let m = p * p; m < n; m += p) { off[m] = true; } } } return c; }
function privateMemory(n, a, b) { let s = 0; for (let i = 1; i < n; i++) { s += (i + b) % primesBelow(a + n); } return s; }
function privateMemoryTwin(n, a, b) { let s = 0; const c = primesBelow(a + n); for (let i = 1; i < n; i++) { s += (i + b) % c; } return s; }

// An inner loop that gives the same result on every trip of the outer one.
function innerLoop(n, a, b) { const xs = series(n, a); let c = 0; for (let i = 0; i < n; i++) { let top = 0; for (let j = 0; j < n; j++) { if (xs[j] > top) { top = xs[j]; } } if (top - xs[i] < b) { c += 1; } } return c; }
function innerLoopTwin(n, a, b) { const xs = series(n, a); let c = 0, top = 0; for (let j = 0; j < n; j++) { if (xs[j] > top) { top = xs[j]; } } for (let i = 0; i < n; i++) { if (top - xs[i] < b) { c += 1; } } return c; }

// Several invariants, each under a condition of its own.
function conditions(n, a, b) { const x = a + BigInt(n); let t = 0n; for (let i = 0; i < n; i++) { if (i % 3 === 0) { t += x * b; } else if (i % 3 === 1) { t += x * x; } else { t += b * b; } } return t; }
function conditionsTwin(n, a, b) { const x = a + BigInt(n), p = x * b, q = x * x, r = b * b; let t = 0n; for (let i = 0; i < n; i++) { if (i % 3 === 0) { t += p; } else if (i % 3 === 1) { t += q; } else { t += r; } } return t; }

// An invariant inside a helper whose other argument varies.
function shifted(x, a, b) { return x + a * b; }
function inHelper(n, a, b) { const x = a + BigInt(n); let t = 0n; for (let i = 0; i < n; i++) { t += shifted(BigInt(i), x, b); } return t; }
function inHelperTwin(n, a, b) { const h = (a + BigInt(n)) * b; let t = 0n; for (let i = 0; i < n; i++) { t += BigInt(i) + h; } return t; }

// Work that few paths need: here, and as an argument that the callee seldom reads.
function partlyDead(n, a, b) { let t = 0n; for (let i = 0; i < n; i++) { const q = (a | BigInt(i)) * b; if (i % 40 === 39) { t -= q; } } return t; }
function partlyDeadTwin(n, a, b) { let t = 0n; for (let i = 0; i < n; i++) { if (i % 40 === 39) { t -= (a | BigInt(i)) * b; } } return t; }
function require(holds, message) { if (!holds) { throw new Error(message); } }
function unusedMessage(n, a, b) { for (let i = 0; i < n; i++) { a += b; require(a > b, "the balance " + a + " is too low"); } return a; }
function unusedMessageTwin(n, a, b) { for (let i = 0; i < n; i++) { a += b; if (!(a > b)) { throw new Error("the balance " + a + " is too low"); } } return a; }

// A quotient beside its remainder, and a power of the loop's counter.
function quotientAndRest(n, a, b) { let s = 0n; for (let i = 0; i < n; i++) { const x = a * a + BigInt(i); s += x / b + x % b; } return s; }
function quotientAndRestTwin(n, a, b) { let s = 0n; for (let i = 0; i < n; i++) { const x = a * a + BigInt(i), q = x / b; s += q + (x - q * b); } return s; }
function powers(n, a, b) { let s = 0n; for (let i = 0; i < n; i++) { s += a ** BigInt(i) * b; } return s; }
function powersTwin(n, a, b) { let s = 0n, p = 1n; for (let i = 0; i < n; i++) { s += p * b; p *= a; } return s; }

function compare(name, plain, twin, n, a, b) { print(name + ", same result: " + (plain(n, a, b) === twin(n, a, b))); }

function main() {
  const a = 7n ** 400n, b = 11n ** 300n;
  compare("other array", otherArray, otherArrayTwin, 400, 5, 9);
  compare("fresh list", freshList, freshListTwin, 60, 5, 30);
  compare("private memory", privateMemory, privateMemoryTwin, 200, 500, 9);
  compare("inner loop", innerLoop, innerLoopTwin, 400, 5, 9);
  compare("conditions", conditions, conditionsTwin, 600, a, b);
  compare("in a helper", inHelper, inHelperTwin, 600, a, b);
  compare("partly dead", partlyDead, partlyDeadTwin, 600, a, b);
  compare("unused message", unusedMessage, unusedMessageTwin, 200, a, b);
  compare("quotient and rest", quotientAndRest, quotientAndRestTwin, 200, a, b);
  compare("powers", powers, powersTwin, 300, 987654321n, 9n);
}

main();
