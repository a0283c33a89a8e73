// A select box drops repeated options by asking, for each one, where its value first occurs among all the values.
function setup() {
  return { options: Array.from({ length: 800 }, (_, i) => ({ label: `City ${i}`, code: `c${(i * 13) % 720}`, rank: i })) };
}
function readPath(target, route) {
  if (!route || route.constructor !== String) return undefined;
  route = route.replace(/\[([^\]]+)\]/g, '.$1');
  route = route.replace(/^[.]/, '');
  const steps = route.split('.');
  for (let s = 0, count = steps.length; s < count; ++s) {
    if (!(target instanceof Object && steps[s] in target)) return undefined;
    target = target[steps[s]];
  }
  return target;
}
const methods = {
  codeOf(option) { return this.fieldOf(option, this.codeField); },
  fieldOf(option, field) {
    if (option !== Object(option)) return option;
    const found = readPath(option, field);
    return typeof found === 'undefined' ? option : found;
  },
  distinctSlow(options) {
    const codes = options.map(this.codeOf);
    return options.filter((_, at) => at === codes.indexOf(codes[at]));
  },
  distinctFixed(options) {
    const firsts = new Map();
    for (let at = 0; at < options.length; ++at) {
      const code = this.codeOf(options[at]);
      if (!firsts.has(code)) firsts.set(code, options[at]);
    }
    return Array.from(firsts.values());
  },
};
function mount() {
  const box = { codeField: 'code' };
  for (const name in methods) box[name] = methods[name].bind(box);
  return box;
}
function digest(options) { return options.reduce((h, option) => (h * 31 + option.rank) | 0, 0); }
function slow({ options }) { return digest(mount().distinctSlow(options)); }
function fixed({ options }) { return digest(mount().distinctFixed(options)); }
