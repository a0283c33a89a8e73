// filter-obj@2.0.2 index.js ; fixed in 4.0.0
// Every key of the object is searched for in the list of keys to keep.
function setup() {
  const messages = {};
  for (let i = 0; i < 2400; i++) messages[`screen${i % 40}.label${i}`] = `Text ${i}`;
  return { messages, used: Object.keys(messages).filter((_, i) => i % 2 === 0) };
}
function slow({ messages, used }) { return Object.values(lib(messages, used)).reduce((h, text) => (h * 31 + text.length) | 0, 0); }
