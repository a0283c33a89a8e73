// papaparse/papaparse.js
const table = "id,name,amount,note\n" + Array.from({ length: 200 }, (_, i) => `${i},item ${i % 17},${i * 1.25},"said ""${i}"", twice"`).join("\n");

function bench() {
  const rows = lib.parse(table, { header: true, dynamicTyping: true }).data;
  return rows.reduce((sum, row) => sum + row.amount, 0) + " " + lib.unparse(rows).length;
}
