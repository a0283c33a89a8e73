// slow/query-per-row.js, with data that changes before every evaluation.
class RowFilter {
  constructor() { this.last = { text: null, terms: [] }; }
  matches(row, text) {
    const terms = text.toLowerCase().trim().split(/\s+/).filter(Boolean);
    return terms.every(term => row.haystack.includes(term));
  }
  matchesCached(row, text) {
    if (this.last.text !== text) this.last = { text, terms: text.toLowerCase().trim().split(/\s+/).filter(Boolean) };
    return this.last.terms.every(term => row.haystack.includes(term));
  }
}
function setup() { return { filter: new RowFilter(), text: ' Green  Tea Large ', rows: Array.from({ length: 2000 }, (_, i) => ({ haystack: `${i % 2 ? 'green' : 'black'} tea ${i % 3 ? 'small' : 'large'} ${i}` })) }; }
function slow({ filter, text, rows }) { return rows.filter((row, i) => filter.matches(row, text + i)).length; }
