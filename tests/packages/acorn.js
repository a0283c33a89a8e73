// acorn/dist/acorn.js
const program = Array.from({ length: 30 }, (_, i) =>
  `class C${i} { async run(a, { b = ${i} }) { for (const x of a) { if (x > b && /^k+$/.test(x)) await f(\`\${x}\`, [1.5e3, 'é']); } } }`).join("\n");

function bench() {
  const tree = lib.parse(program, { ecmaVersion: 2022, locations: true });
  return JSON.stringify(tree.body[29]).length + " " + tree.body.length + " " + tree.loc.end.column;
}
