// slow/concat-accumulator.js, with data that changes before every evaluation.
function setup() { return Array.from({ length: 300 }, (_, i) => ({ items: [`a${i}`, `b${i}`, `c${i}`] })); }
function slow(buckets) { return buckets.reduce((all, bucket) => (all[0] = bucket, all.concat(bucket.items)), []).length; }
