// slow/intl-per-call.js, with data that changes before every evaluation.
let serial = 0;
function setup() { return { amounts: Array.from({ length: 50 }, (_, i) => i * 1234.5), cache: {} }; }
function showNumber(value, locale, style) {
  const styles = { whole: { maximumFractionDigits: 0 }, share: { style: 'percent' } };
  return new Intl.NumberFormat(locale, styles[style] || {}).format(value);
}
function slow({ amounts }) { return amounts.map(a => showNumber(a, 'en-US-x-n' + ++serial, 'whole')).join().length; }
