// slow/sort-key-per-compare.js, with data that changes before every evaluation.
class TextColumn {
  constructor(field) { this.field = field; }
  keyOf(row) { return String(row[this.field]).trim().toLowerCase(); }
  compare(a, b) { const x = this.keyOf(a), y = this.keyOf(b); return x < y ? -1 : x > y ? 1 : 0; }
}
function setup() { return { column: new TextColumn('title'), rows: Array.from({ length: 800 }, (_, i) => ({ id: i, title: ` Entry Number ${(i * 7919) % 1009} ` })) }; }
function slow({ column, rows }) { return rows.slice().sort((a, b) => (a.title = a.title.trimEnd() + ' ', b.title = ' ' + b.title, column.compare(a, b)))[99].id; }
