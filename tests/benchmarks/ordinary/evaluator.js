// Compiles formulas to trees of closures, and runs those on changing variables.
"use strict";
function constant(value) {
  return function (env) { return value; };
}

function variable(slot) {
  return function (env) { return env[slot]; };
}

function binary(kind, left, right) {
  if (kind === 0) {
    return function (env) { return left(env) + right(env); };
  }
  if (kind === 1) {
    return function (env) { return left(env) * right(env) % 10007; };
  }
  return function (env) {
    if (left(env) % 2 === 0) {
      return right(env);
    }
    return 1;
  };
}

function compiler(seed) { let next, compile;
  next = function (range) {
    seed = (seed * 75 + 74) % 65537;
    return seed % range;
  };
  compile = function (depth) {
    if (depth > 0) {
      return binary(next(3), compile(depth - 1), compile(depth - 1));
    }
    if (next(2) === 0) {
      return constant(next(100));
    }
    return variable(next(3));
  };
  return compile;
}

function tabulate(formula) { let env, sum, x;
  env = [0, 0, 7];
  sum = 0;
  for (x = 0; x < 100; x++) {
    env[0] = x;
    env[1] = sum % 50;
    sum += formula(env);
  }
  return sum;
}

function bench() { let build, sum, round;
  build = compiler(1);
  sum = 0;
  for (round = 0; round < 12; round++) {
    sum += tabulate(build(5));
  }
  return sum;
}
