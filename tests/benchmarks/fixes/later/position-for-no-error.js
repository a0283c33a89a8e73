// Before it tries anything, each reader of a template parser works out its line, its column and an annotated excerpt,
// which only an error or an option would use.
function setup() {
  const rows = Array.from({ length: 24 }, (_, i) => (i % 6 ? `  <li>item ${i}: <b>{{price${i}}}</b></li>` : `  <!-- part ${i} -->`));
  return { template: `<ul>\n${rows.join('\n')}\n</ul>` };
}
function Scanner(source, options) { this.source = source; this.cursor = 0; this.keepPlaces = options.keepPlaces; }
Scanner.prototype = {
  take: function (text) {
    if (this.source.substr(this.cursor, text.length) !== text) return null;
    this.cursor += text.length;
    return text;
  },
  upTo: function (text) {
    var stop = this.source.indexOf(text, this.cursor), passed = this.source.slice(this.cursor, stop);
    if (stop === -1) throw new Error('missing ' + text + ' at ' + this.describePlace());
    this.cursor = stop + text.length;
    return passed;
  },
  describePlace: function () {
    var rows = this.source.split('\n'), row = 0, rowEnd = 0, rowStart, text, col;
    do {
      rowStart = rowEnd;
      text = rows[row++];
      rowEnd += text.length + 1;
    } while (rowEnd <= this.cursor);
    col = this.cursor - rowStart + 1;
    return {
      row: row, col: col, text: text,
      excerpt: text + '\n' + new Array(col).join(' ') + '^',
      toJSON: function () { return [row, col]; },
      toString: function () { return row + ':' + col; },
    };
  },
  indexRows: function () {
    var total = 0;
    this.rowEnds = this.source.split('\n').map(function (text) { return total += text.length + 1; });
  },
  placeOf: function (offset) {
    var row = 0, rowStart = 0;
    while (offset >= this.rowEnds[row]) rowStart = this.rowEnds[row++];
    return [row + 1, offset - rowStart + 1];
  },
  children: function (readers) {
    var nodes = [], node, r;
    while (this.cursor < this.source.length && !this.take('</')) {
      for (r = 0, node = null; !node; r += 1) node = readers[r](this);
      nodes.push(node);
    }
    return nodes;
  },
};
function readText(scanner) {
  var rest = scanner.source.slice(scanner.cursor), length = rest.search(/<|\{\{|$/);
  scanner.cursor += length;
  return { kind: 1, body: rest.slice(0, length) };
}
var slowReaders = [
  function (scanner) {
    var place = scanner.describePlace(), node;
    if (!scanner.take('{{')) return null;
    node = { kind: 2, body: scanner.upTo('}}') };
    if (scanner.keepPlaces) node.place = place.toJSON();
    return node;
  },
  function (scanner) {
    var place = scanner.describePlace(), node;
    if (!scanner.take('<!--')) return null;
    node = { kind: 3, body: scanner.upTo('-->') };
    if (scanner.keepPlaces) node.place = place.toJSON();
    return node;
  },
  function (scanner) {
    var place = scanner.describePlace(), node;
    if (!scanner.take('<')) return null;
    node = { kind: 4, body: scanner.upTo('>') };
    if (scanner.keepPlaces) node.place = place.toJSON();
    node.inner = scanner.children(slowReaders);
    scanner.upTo('>');
    return node;
  },
  readText,
];
var fixedReaders = [
  function (scanner) {
    var from = scanner.cursor, node;
    if (!scanner.take('{{')) return null;
    node = { kind: 2, body: scanner.upTo('}}') };
    if (scanner.keepPlaces) node.place = scanner.placeOf(from);
    return node;
  },
  function (scanner) {
    var from = scanner.cursor, node;
    if (!scanner.take('<!--')) return null;
    node = { kind: 3, body: scanner.upTo('-->') };
    if (scanner.keepPlaces) node.place = scanner.placeOf(from);
    return node;
  },
  function (scanner) {
    var from = scanner.cursor, node;
    if (!scanner.take('<')) return null;
    node = { kind: 4, body: scanner.upTo('>') };
    if (scanner.keepPlaces) node.place = scanner.placeOf(from);
    node.inner = scanner.children(fixedReaders);
    scanner.upTo('>');
    return node;
  },
  readText,
];
function digest(h, node) { return (node.inner || []).reduce(digest, (h * 31 + node.kind * 64 + node.body.length) | 0); }
function slow(input) { return new Scanner(input.template, { keepPlaces: false }).children(slowReaders).reduce(digest, 0); }
function fixed(input) {
  var scanner = new Scanner(input.template, { keepPlaces: false });
  scanner.indexRows();
  return scanner.children(fixedReaders).reduce(digest, 0);
}
