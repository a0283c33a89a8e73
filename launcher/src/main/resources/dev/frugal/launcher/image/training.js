// Hot code of many kinds, which takes the adapter through profiling, the profitability analysis and the passes.
"use strict";
const LIMIT = 70;
let calls = 0;
var table = [[1, 2], [3.5, 4]];

class Cell {
  constructor(value, next) { this.value = value; this.next = next; }
  weight(by) { return this.value * by; }
}

function total(xs) { let sum = 0; for (const x of xs) { sum += x; } return sum; }
function depth(n) { return n > 0 ? depth(n - 1) + 1 : 0; }
function counter() { let count = 0; return step => (count += step, count++); }
function sort(n) { switch (n % 3) { case 0: return "none"; case 1: break; default: n = -n; } return typeof n; }

function mix(n) {
  const xs = new Array(n).fill(0), kept = [], next = counter();
  let list = null, big = 1n, text = "";
  for (let i = 0; i < n; i++) {
    xs[i] += Math.min(i, 9) / 2;
    kept.push({ at: i, sort: sort(i) });
    list = new Cell(i << 1 | 1, list);
    list.value = list.weight(3) - (next(i) & 7);
    if (i % 5 === 0 || !(list.next !== null && i >= 2)) { continue; }
    big = (big * 31n + BigInt(i)) % 1000003n;
    text = `${big}:${i}`.slice(1) + (kept[i].sort ?? "").charCodeAt(0);
    table[i % 2][0] = total([i, calls++]) + depth(i % 4);
  }
  do { try { if (--n < 0) { throw new Error(text); } } catch (e) { text = e.message; } } while (n >= 0);
  return text;
}

function sums(n) { let sum = 0; for (let i = 0; i < n; i++) { sum += total(table[i % 2]) * depth(i % 7) + [i].length; table[0][1] = table[1][1] = i; } return sum; }

function products(a, b, n) { let sum = 0n; for (let i = 0n; i < n; i++) { sum += i * a + a * b; } return sum; }

for (let round = 0; round < 20; round++) { console.log(mix(LIMIT), sums(LIMIT), products(3n ** 900n, 7n ** 500n, 70n)); }
