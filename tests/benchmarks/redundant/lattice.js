// The points of a big-integer quadratic form on a grid.
"use strict";

function form(a, b, c, size) { let total, x, y;
  total = 0n;
  x = 1n;
  while (x <= size) {
    y = 1n;
    while (y <= size) {
      total = total + (a * x * x + b * x * y + c * y * y);
      y = y + 1n;
    }
    x = x + 1n;
  }
  return total;
}

function bench() {
  return form(31415926535897932384626433832795n, 27182818284590452353602874713527n, 16180339887498948482045868343656n, 40n)
    + form(14142135623730950488016887242097n, 17320508075688772935274463415059n, 22360679774997896964091736687313n, 41n);
}
