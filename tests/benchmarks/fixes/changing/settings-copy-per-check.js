// slow/settings-copy-per-check.js, with data that changes before every evaluation.
function setup() {
  const defaults = { stopEarly: true, coerce: true, allowExtra: false, skipFunctions: false, dropExtra: false, messages: {}, presence: 'optional', drop: false, noDefaults: false, escape: false };
  const rules = [{ name: 'min', test: v => v >= 10 }, { name: 'whole', test: v => Math.floor(v) === v }];
  return { defaults, rules, values: Array.from({ length: 8000 }, (_, i) => (i % 50 === 0 ? `${i}` : i)) };
}
function overlaySlow(base, extra) {
  if (!base && !extra) return null;
  const out = Object.assign({}, base);
  if (extra) {
    const names = Object.keys(extra);
    for (let i = 0; i < names.length; ++i) {
      const name = names[i];
      out[name] = name !== 'messages' || !out.hasOwnProperty(name) ? extra[name] : { ...out[name], ...extra[name] };
    }
  }
  return out;
}
class NumberShape {
  constructor(defaults, rules) { this._defaults = defaults; this._rules = rules; this._flags = {}; }
  _run(value, place, settings) {
    place = place || { key: '', path: [], holder: null };
    const problems = [], presence = this._flags.presence || settings.presence;
    if (value === undefined && presence === 'required') problems.push({ rule: 'required', path: place.path });
    if (typeof value === 'string' && settings.coerce) value = parseFloat(value);
    for (let i = 0; i < this._rules.length; ++i) {
      if (this._rules[i].test.call(this, value, place, settings)) continue;
      problems.push({ rule: this._rules[i].name, path: place.path });
      if (settings.stopEarly) break;
    }
    return { value: settings.drop ? undefined : value, problems: problems.length ? problems : null };
  }
  _report(outcome, done) {
    const error = outcome.problems && { message: outcome.problems.map(p => p.rule).join('. ') };
    if (done) return done(error, outcome.value);
    return { error, value: outcome.value, then(yes, no) { return error ? no(error) : yes(outcome.value); } };
  }
  checkSlow(value, options, done) { return this._report(this._run(value, null, overlaySlow(this._defaults, options)), done); }
  checkFixed(value, options, done) { return this._report(this._run(value, null, overlayFixed(this._defaults, options)), done); }
}
function slow({ defaults, rules, values }) {
  const shape = new NumberShape(defaults, rules);
  let sum = 0;
  for (const v of values) { defaults.presence = v; const { error, value } = shape.checkSlow(v); sum += error ? -1 : value; }
  return sum;
}
