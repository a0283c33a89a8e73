// Adding many records adds them one at a time, and each addition sorts a copy of the whole collection.
function setup() { return Array.from({ length: 200 }, (_, i) => ({ id: i + 1, due: (i * 7919) % 1009 })); }
function orderedBy(records, field) {
  var read = function (record) { return record[field]; }, copy = [];
  for (var r = 0; r < records.length; r++) copy.push(records[r]);
  return copy.sort(function (left, right) {
    var a = read(left), b = read(right);
    if (typeof a === 'string' && typeof b === 'string') { a = a.toLowerCase(); b = b.toLowerCase(); }
    return a === b ? 0 : a < b ? -1 : 1;
  });
}
function Store(order) { this.order = order; this.byKey = {}; this.records = []; this.size = 0; }
Store.prototype = {
  keyField: 'id',
  lookUp: function (record) { return record == null ? undefined : this.byKey[record[this.keyField] || record]; },
  put: function (record, settings) {
    settings || (settings = {});
    var reorder = this.order && settings.reorder !== false, known = this.lookUp(record);
    if (known) {
      Object.assign(known, record);
    } else {
      this.byKey[record[this.keyField]] = record;
      this.records.push(record);
      this.size += 1;
    }
    if (reorder) this.reorder();
    return this;
  },
  reorder: function () {
    if (typeof this.order === 'string') this.records = orderedBy(this.records, this.order);
    return this;
  },
  putManySlow: function (records, settings) {
    for (var r = 0; r < records.length; r++) this.put(records[r], settings);
    return this;
  },
  putManyFixed: function (records, settings) {
    settings || (settings = {});
    var reorder = this.order && settings.reorder !== false;
    for (var r = 0; r < records.length; r++) this.put(records[r], Object.assign(settings, { reorder: false }));
    if (reorder) this.reorder();
    return this;
  },
};
function digest(store) { return store.records.reduce(function (h, record) { return (h * 31 + record.id) | 0; }, 0); }
function slow(input) { return digest(new Store('due').putManySlow(input)); }
function fixed(input) { return digest(new Store('due').putManyFixed(input)); }
