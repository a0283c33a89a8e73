// Searches a tree. A find leaves the recursion by a throw, and a missing link shows as a run-time error.
"use strict";
class Tree {
  constructor(key, left, right) {
    this.key = key;
    this.left = left;
    this.right = right;
  }
}

function grow(depth, key) {
  if (depth === 0) {
    return null;
  }
  return new Tree(key % 101, grow(depth - 1, key * 2), grow(depth - 1, key * 2 + 1));
}

function visit(tree, key) {
  if (tree !== null) {
    if (tree.key === key) {
      throw tree;
    }
    visit(tree.left, key);
    visit(tree.right, key);
  }
}

function find(tree, key) {
  try {
    visit(tree, key);
  } catch (found) {
    return found;
  }
  return null;
}

function bench() { let tree, sum, i;
  tree = grow(6, 1);
  sum = 0;
  for (i = 0; i < 400; i++) {
    try {
      sum += find(tree, i * 7 % 70).left.key;
    } catch (error) {
      sum += 1000;
    }
  }
  return sum;
}
