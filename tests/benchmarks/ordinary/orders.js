// Books orders, of which a third are refused by a throw from two calls down.
"use strict";
class Refusal {
  constructor(code) {
    this.code = code;
  }
}

function check(stock, item, amount) {
  if (amount % 5 === 0) {
    throw new Refusal(1);
  }
  if (stock[item] < amount) {
    throw new Refusal(2);
  }
}

function book(shop, item, amount) {
  shop.open += 1;
  try {
    check(shop.stock, item, amount);
    shop.stock[item] -= amount;
    return amount * (item + 1);
  } finally {
    shop.open -= 1;
  }
}

class Shop {
  constructor() {
    this.stock = new Array(16).fill(40);
    this.open = 0;
  }
}

function bench() { let shop, seed, income, refused, i, item;
  shop = new Shop();
  seed = 1;
  income = 0;
  refused = 0;
  for (i = 0; i < 5000; i++) {
    seed = (seed * 75 + 74) % 65537;
    item = seed % 16;
    try {
      income += book(shop, item, seed % 23);
    } catch (refusal) {
      refused += refusal.code;
      if (refusal.code === 2) {
        shop.stock[item] += 60;
      }
    }
  }
  return income + refused + shop.open;
}
