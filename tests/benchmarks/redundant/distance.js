// The edit distance of two strings, by dynamic programming.
"use strict";

function distance(s, t) { let d, j, i, change;
  d = new Array((s.length + 1) * (t.length + 1)).fill(0);
  for (j = 0; j <= t.length; j += 1) {
    d[j] = j;
  }
  for (i = 1; i <= s.length; i += 1) {
    d[i * (t.length + 1)] = i;
    for (j = 1; j <= t.length; j += 1) {
      change = d[(i - 1) * (t.length + 1) + j - 1];
      if (s.charCodeAt(i - 1) !== t.charCodeAt(j - 1)) {
        change += 1;
      }
      d[i * (t.length + 1) + j] = Math.min(change, Math.min(d[(i - 1) * (t.length + 1) + j], d[i * (t.length + 1) + j - 1]) + 1);
    }
  }
  return d[d.length - 1];
}

function word(n, stride) { let text, i;
  text = "";
  for (i = 0; i < n; i += 1) {
    text += String.fromCharCode(97 + i * stride % 23);
  }
  return text;
}

function bench() {
  return distance(word(150, 5), word(140, 7)) + distance(word(90, 3), word(160, 11));
}
