// A list of outcomes becomes one outcome of a list. The list so far sits in a wrapper, and a curried helper spreads
// it into a new one for every value.
class Success {
  constructor(value) { this.value = value; }
  succeeded() { return true; }
  failed() { return !this.succeeded(); }
  map(change) { return success(change(this.value)); }
}
class Failure {
  constructor(reason) { this.reason = reason; }
  succeeded() { return false; }
  failed() { return !this.succeeded(); }
  map() { return failure(this.reason); }
}
const success = value => new Success(value);
const failure = reason => new Failure(reason);
function setup() { return Array.from({ length: 700 }, (_, i) => success({ id: i * 3 })); }
const followedBy = last => items => [...items, last];
const gatherSlow = outcomes => outcomes.reduce(
  (soFar, outcome) => (soFar.succeeded() ? (outcome.failed() ? failure(outcome.reason) : soFar.map(followedBy(outcome.value))) : soFar),
  success([]));
const gatherFixed = outcomes => {
  let soFar = success([]);
  for (const outcome of outcomes) {
    if (outcome.failed()) {
      soFar = failure(outcome.reason);
      break;
    }
    soFar.map(items => items.push(outcome.value));
  }
  return soFar;
};
function digest(all) { return all.failed() ? -1 : all.value.reduce((h, row) => (h * 31 + row.id) | 0, 0); }
function slow(input) { return digest(gatherSlow(input)); }
function fixed(input) { return digest(gatherFixed(input)); }
