// For every point, a color scale copies its domain to find one index and its range to read the length, and then
// lightens the color even when the amount is zero.
function setup() {
  const palette = ['#5279c7', '#fd373e', '#63c261', '#fad419', '#2c2b6f', '#ff7939', '#db2e65', '#99ce50', '#962565', '#06cccc'];
  return { palette, points: Array.from({ length: 2000 }, (_, i) => ({ group: `group${(i * 7) % 10}` })) };
}
function ordinal(colors) {
  const numberOf = new Map(), seen = [];
  function pick(value) {
    const key = value + '';
    let number = numberOf.get(key);
    if (!number) numberOf.set(key, number = seen.push(value));
    return colors[(number - 1) % colors.length];
  }
  pick.inputs = () => seen.slice();
  pick.outputs = () => colors.slice();
  return pick;
}
const HEX_COLOR = /^#([\da-f]{6})$/;
class Shade {
  constructor(red, green, blue) { this.red = red; this.green = green; this.blue = blue; }
  static parse(text) {
    const bits = parseInt(HEX_COLOR.exec(text.trim().toLowerCase())[1], 16);
    return new Shade(bits >> 16 & 255, bits >> 8 & 255, bits & 255);
  }
  lighter(amount) {
    const gain = Math.pow(1 / 0.7, amount);
    return new Shade(this.red * gain, this.green * gain, this.blue * gain);
  }
  toString() {
    const byte = level => Math.max(0, Math.min(255, Math.round(level) || 0));
    return '#' + (1 << 24 | byte(this.red) << 16 | byte(this.green) << 8 | byte(this.blue)).toString(16).slice(1);
  }
}
function lighten(color, amount) { return Shade.parse(color).lighter(amount).toString(); }
class Arrivals {
  constructor() { this.total = 0; this.order = {}; }
  rankOf(value) {
    if (this.order[value] == null) this.order[value] = this.total++;
    return this.order[value];
  }
}
class Coloring {
  constructor(palette) { this._pick = ordinal(palette); this._paletteSize = palette.length; this._arrivals = new Arrivals(); }
  inputs() { return this._pick.inputs(); }
  outputs() { return this._pick.outputs(); }
  colorSlow(value) {
    const base = this._pick(value);
    const rank = this.inputs().indexOf(value);
    const laps = Math.floor(rank / this.outputs().length);
    return lighten(base, Math.log(laps * Coloring.STEP + 1));
  }
  colorFixed(value) {
    const base = this._pick(value);
    const laps = Math.floor(this._arrivals.rankOf(value) / this._paletteSize);
    if (laps === 0) return base;
    return lighten(base, Math.log(laps * Coloring.STEP + 1));
  }
}
Coloring.STEP = 1.6;
function mix(h, color) { return (h * 31 + color.charCodeAt(1) + color.charCodeAt(6)) | 0; }
function slow({ palette, points }) {
  const coloring = new Coloring(palette);
  return points.reduce((h, point) => mix(h, coloring.colorSlow(point.group)), 0);
}
function fixed({ palette, points }) {
  const coloring = new Coloring(palette);
  return points.reduce((h, point) => mix(h, coloring.colorFixed(point.group)), 0);
}
