// The towers of Hanoi, with each peg as a linked stack of discs.
"use strict";
class Disc {
  constructor(size, below) {
    this.size = size;
    this.below = below;
  }
}

function moveTop(pegs, from, to) { let disc;
  disc = pegs[from];
  if (pegs[to] !== null && pegs[to].size < disc.size) {
    return 0;
  }
  pegs[from] = disc.below;
  disc.below = pegs[to];
  pegs[to] = disc;
  return 1;
}

function move(pegs, count, from, to) { let spare;
  if (count === 1) {
    return moveTop(pegs, from, to);
  }
  spare = 3 - from - to;
  return move(pegs, count - 1, from, spare) + moveTop(pegs, from, to) + move(pegs, count - 1, spare, to);
}

function bench() { let pegs, size;
  pegs = [null, null, null];
  for (size = 14; size > 0; size -= 1) {
    pegs[0] = new Disc(size, pegs[0]);
  }
  return move(pegs, 14, 0, 1);
}
