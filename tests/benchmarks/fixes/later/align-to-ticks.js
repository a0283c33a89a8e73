// Every point of every series walks the axis ticks with `some`, comparing dates as numbers, to learn its position.
function setup() {
  const day = i => new Date(1.5e12 + i * 864e5);
  const ticks = Array.from({ length: 160 }, (_, i) => ({ x: day(i) }));
  const series = Array.from({ length: 3 }, (_, s) => ({
    name: `series${s}`,
    points: ticks.map((_, i) => ({ x: day(i), y: i * s, slot: -1 })).filter((_, i) => i % 7 !== s),
  }));
  return { ticks, series };
}
const isNumeric = value => typeof value === 'number';
function Plot(series) { this.model = { series }; }
Object.assign(Plot.prototype, {
  alignSlow(ticks) {
    const plot = this;
    plot.model.series.forEach(line => {
      line.points.forEach((point, own) => {
        ticks.some((tick, place) => {
          if (+tick.x === +point.x) {
            point.slot = place;
            return true;
          }
          return false;
        });
        if (!isNumeric(point.slot) || point.slot === -1) point.slot = own;
      });
    });
  },
  alignFixed(ticks) {
    const plot = this;
    const placeOf = ticks.reduce((table, tick, place) => { table[Number(tick.x)] = place; return table; }, {});
    plot.model.series.forEach(line => {
      line.points.forEach((point, own) => {
        const place = placeOf[Number(point.x)];
        point.slot = place === undefined ? own : place;
      });
    });
  },
});
function digest(series) { return series.reduce((h, line) => line.points.reduce((g, p) => (g * 31 + p.slot) | 0, h), 0); }
function slow({ ticks, series }) { new Plot(series).alignSlow(ticks); return digest(series); }
function fixed({ ticks, series }) { new Plot(series).alignFixed(ticks); return digest(series); }
