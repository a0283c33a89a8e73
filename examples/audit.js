// Each order searches all the rows for its customer, and the search keeps a log of what it has looked at.
const rows = Array.from({ length: 1000 }, (_, i) => ({ id: `c${i}`, rate: i % 7 }));
const orders = Array.from({ length: 4000 }, (_, i) => ({ customer: `c${(i * 37) % 4001}`, amount: i }));
const audit = { looks: 0 };

function log(row) {
  audit.looks += 1;
}

let total = 0;
for (const { customer, amount } of orders) {
  const row = rows.find(row => { log(row); return row.id === customer; });
  total += amount * (row?.rate ?? 0);
}
print(total, audit.looks);
