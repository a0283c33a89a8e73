// Builds, sorts and walks a linked list.
"use strict";
class Cell {
  constructor(value, next) {
    this.value = value;
    this.next = next;
  }
}

function insert(list, value) { let at;
  if (list === null || value <= list.value) {
    return new Cell(value, list);
  }
  at = list;
  while (at.next !== null && at.next.value < value) {
    at = at.next;
  }
  at.next = new Cell(value, at.next);
  return list;
}

function weigh(list, position) {
  if (list === null) {
    return 0;
  }
  return list.value * position + weigh(list.next, position + 1);
}

function bench() { let list, seed, i;
  list = null;
  seed = 1;
  for (i = 0; i < 600; i += 1) {
    seed = (seed * 75 + 74) % 1009;
    list = insert(list, seed);
  }
  return weigh(list, 1);
}
