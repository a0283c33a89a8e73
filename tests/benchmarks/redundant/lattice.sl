// The points of a big-integer quadratic form on a grid.

function form(a, b, c, size) {
  total = 0;
  x = 1;
  while (x <= size) {
    y = 1;
    while (y <= size) {
      total = total + (a * x * x + b * x * y + c * y * y);
      y = y + 1;
    }
    x = x + 1;
  }
  return total;
}

function bench() {
  return form(31415926535897932384626433832795, 27182818284590452353602874713527, 16180339887498948482045868343656, 40)
    + form(14142135623730950488016887242097, 17320508075688772935274463415059, 22360679774997896964091736687313, 41);
}
