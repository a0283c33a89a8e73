// Heat spreading along a rod: a three-point stencil.
"use strict";

function step(now, next, alpha, dt, dx) { let i;
  for (i = 1; i < now.length - 1; i += 1) {
    next[i] = now[i] + alpha * dt / (dx * dx) * (now[i - 1] - 2.0 * now[i] + now[i + 1]);
  }
}

function bench() { let now, next, t;
  now = new Array(1000).fill(0.0);
  next = new Array(1000).fill(0.0);
  now[500] = 100.0;
  for (t = 0; t < 100; t += 1) {
    step(now, next, 0.2 + t / 1000.0, 0.01, 0.1);
    step(next, now, 0.2 + t / 1000.0, 0.01, 0.1);
  }
  return now[510];
}
