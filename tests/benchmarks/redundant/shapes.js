// Samples shapes of six classes along a line: one call site sees them all.
"use strict";

class Shape {
  constructor(size) { this.size = size; }
}
class Disc extends Shape {
  contains(x, y) { return x * x + y * y <= this.size * this.size; }
}
class Square extends Shape {
  contains(x, y) { return Math.abs(x) <= this.size && Math.abs(y) <= this.size; }
}
class Diamond extends Shape {
  contains(x, y) { return Math.abs(x) + Math.abs(y) <= this.size; }
}
class Band extends Shape {
  contains(x, y) { return Math.abs(x - y) <= this.size; }
}
class Cross extends Shape {
  contains(x, y) { return Math.min(Math.abs(x), Math.abs(y)) <= this.size; }
}
class Bowl extends Shape {
  contains(x, y) { return x * x <= y * this.size; }
}

function width(shape, y) { let hits, x;
  hits = 0;
  for (x = -100; x <= 100; x += 1) {
    if (shape.contains(x, y)) {
      hits += 1;
    }
  }
  return hits;
}

function bench() { let shapes, area, y, s;
  shapes = [new Disc(70), new Square(50), new Diamond(80), new Band(20), new Cross(10), new Bowl(30)];
  area = 0;
  for (y = 0; y < 40; y += 1) {
    for (s = 0; s < shapes.length; s += 1) {
      area += width(shapes[s], y);
    }
  }
  return area;
}
