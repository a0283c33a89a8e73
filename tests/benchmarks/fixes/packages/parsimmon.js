// parsimmon@1.13.0 src/parsimmon.js ; fixed in 1.18.0
// Each node's start and end are turned into a line and a column by splitting all the text before them.
function setup() {
  return { text: Array.from({ length: 160 }, (_, i) => `option${i} = ${i % 3 ? i * 17 : `"text ${i}"`}\n`).join('') };
}
const settingName = lib.regexp(/[a-z]\w*/).node('name');
const settingValue = lib.alt(lib.regexp(/"[^"]*"/).node('string'), lib.regexp(/true|false/).node('flag'), lib.regexp(/\d+/).node('number'));
const settingsFile = lib.seq(settingName.skip(lib.string(' = ')), settingValue).node('setting').skip(lib.string('\n')).many();
function slow(input) {
  return settingsFile.tryParse(input.text).reduce((h, node) => (h * 31 + node.start.line * 100 + node.value[1].start.column) | 0, 0);
}
