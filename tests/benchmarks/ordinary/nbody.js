// Five bodies under gravity, by Euler steps.
"use strict";
class Body {
  constructor(x, y, z, vx, vy, vz, mass) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.vx = vx;
    this.vy = vy;
    this.vz = vz;
    this.mass = mass;
  }
}

function advance(bodies, dt) { let i, a, j, b, dx, dy, dz, squared, pull;
  for (i = 0; i < bodies.length; i += 1) {
    a = bodies[i];
    for (j = i + 1; j < bodies.length; j += 1) {
      b = bodies[j];
      dx = a.x - b.x;
      dy = a.y - b.y;
      dz = a.z - b.z;
      squared = dx * dx + dy * dy + dz * dz;
      pull = dt / (squared * Math.sqrt(squared));
      a.vx -= dx * b.mass * pull;
      a.vy -= dy * b.mass * pull;
      a.vz -= dz * b.mass * pull;
      b.vx += dx * a.mass * pull;
      b.vy += dy * a.mass * pull;
      b.vz += dz * a.mass * pull;
    }
  }
  for (i = 0; i < bodies.length; i += 1) {
    a = bodies[i];
    a.x += dt * a.vx;
    a.y += dt * a.vy;
    a.z += dt * a.vz;
  }
}

function bench() { let bodies, k, step;
  bodies = [new Body(0.01, 0.01, 0.01, 0.001, 0.001, 0.001, 39.5)];
  for (k = 1; k < 5; k += 1) {
    bodies.push(new Body(4.3 * k, 0.7 * k, 0.11 * k, 0.21, 2.9 / Math.sqrt(k), 0.03, 0.037 / k));
  }
  for (step = 0; step < 5000; step += 1) {
    advance(bodies, 0.01);
  }
  return bodies[1].x;
}
