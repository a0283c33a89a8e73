// simple-statistics/dist/simple-statistics.cjs
const xs = Array.from({ length: 300 }, (_, i) => (i * 7919 % 1013) / 8 + 0.1);
const ys = xs.map((x, i) => 3 * x + i % 11);

function bench() {
  const line = lib.linearRegression(xs.map((x, i) => [x, ys[i]]));
  return [lib.sampleCorrelation(xs, ys), lib.sampleKurtosis(xs), lib.quantile(ys, 0.9), lib.medianAbsoluteDeviation(xs), line.m,
    lib.ckmeans(xs, 4).map(lib.mean), lib.jenks(xs.slice(0, 60), 3)].join();
}
