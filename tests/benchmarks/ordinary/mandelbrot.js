// Counts the iterations that the points of a grid take to leave the Mandelbrot set.
"use strict";
function escape(cx, cy, limit) { let x, y, n, next;
  x = cx;
  y = cy;
  n = 0;
  while (n < limit && x * x + y * y <= 4.0) {
    next = x * x - y * y + cx;
    y = 2.0 * x * y + cy;
    x = next;
    n += 1;
  }
  return n;
}

function bench() { let total, row, column;
  total = 0;
  for (row = 0; row < 100; row += 1) {
    for (column = 0; column < 100; column += 1) {
      total += escape(column * 0.03 - 2.005, row * 0.024 - 1.205, 100);
    }
  }
  return total;
}
