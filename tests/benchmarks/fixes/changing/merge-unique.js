// slow/merge-unique.js, with data that changes before every evaluation.
function setup() { return { left: Array.from({ length: 400 }, (_, i) => `w${i * 2}`), right: Array.from({ length: 400 }, (_, i) => `w${i * 3}`) }; }
function slow({ left, right }) { return [...left, ...right.filter((word, i) => (left[i] = left[399 - i], !left.includes(word)))].length; }
