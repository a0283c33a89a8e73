"use strict";
// Everything from the program goes into the page as text, never as markup.
const data = JSON.parse(document.getElementById("data").textContent);
const $ = (id) => document.getElementById(id);
const state = { unit: null, stage: 0, zoom: 1, change: -1 };

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  if (className) element.className = className;
  return element;
}

function addSvg(parent, tag, attributes) {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

const chosenTerm = () => state.unit.terms[$("term").value];
const drawing = () => (chosenTerm() ? state.unit.termGraph : state.unit.stages[state.stage]);
const reveal = (element) => element?.scrollIntoView({ block: "center", inline: "nearest" });

function selectLine(line, from) {
  document.querySelectorAll(".selected").forEach((element) => element.classList.remove("selected"));
  if (!line) return;
  document.querySelectorAll(`[data-line="${line}"]`).forEach((element) => element.classList.add("selected"));
  if (from !== "source") reveal($("source").querySelector(".selected"));
  if (from !== "graph") reveal($("canvas").querySelector(".selected"));
}

function zoom(factor) {
  state.zoom = Math.min(2, Math.max(0.02, factor));
  $("canvas").style.transform = `scale(${state.zoom})`;
  $("extent").style.width = `${(drawing()?.width ?? 0) * state.zoom}px`;
  $("extent").style.height = `${(drawing()?.height ?? 0) * state.zoom}px`;
}

function drawBlock(block, index, term) {
  const box = add($("canvas"), "div", undefined, block.cold ? "block cold" : "block");
  [box.style.left, box.style.top, box.style.width, box.style.height] = block.box.map((size) => `${size}px`);
  add(box, "b", `b${index}${block.cold ? " cold" : ""}`);
  block.lines.forEach(([text, line, mark], position) => {
    const row = add(box, "div", undefined, mark);
    row.title = text;
    row.dataset.line = line;
    add(row, "span", text);
    if (term) row.title += `\n${add(row, "i", state.unit.labels[term.cells[index][position]]).textContent}`;
  });
}

function draw() {
  const graph = drawing();
  $("canvas").replaceChildren();
  state.change = -1;
  [...$("stages").children].forEach((button, index) =>
    button.setAttribute("aria-current", !chosenTerm() && index === state.stage));
  [...$("remarks").children].forEach((item) => item.classList.toggle("current", item.dataset.stage === `${state.stage}`));
  if (!graph) return;
  const svg = addSvg($("canvas"), "svg", { width: graph.width, height: graph.height });
  const arrow = addSvg(svg, "marker", { id: "arrow", refX: 6, refY: 3, markerWidth: 6, markerHeight: 6, orient: "auto" });
  addSvg(arrow, "path", { d: "M0,0 L6,3 L0,6 z", fill: "#5a6475" });
  for (const edge of graph.edges) addSvg(svg, "polyline", { points: edge.points, class: edge.kind, "marker-end": "url(#arrow)" });
  graph.blocks.forEach((block, index) => drawBlock(block, index, chosenTerm()));
  zoom(state.zoom);
}

function showStage(index) {
  state.stage = Math.max(0, Math.min(index, state.unit.stages.length - 1));
  $("term").value = -1;
  draw();
}

function nextChange() {
  const changes = $("canvas").querySelectorAll(".inserted, .replaced, .removed");
  state.change = (state.change + 1) % (changes.length || 1);
  selectLine(Number(changes[state.change]?.dataset.line), "graph");
  reveal(changes[state.change]);
}

function addLink(parent, line, text, before) {
  const link = add(parent, "a", text);
  link.href = `#L${line}`;
  link.onclick = (event) => {
    event.preventDefault();
    before?.();
    selectLine(line);
  };
}

function addItem(list, line, text, detail, before) {
  const item = add(list, "li");
  if (line) addLink(item, line, `line ${line}`, before);
  item.append(text);
  add(item, "small", detail);
  return item;
}

function showSource(number) {
  $("source").replaceChildren();
  data.sources[number].split("\n").forEach((text, index) => {
    const row = add($("source"), "div", text);
    row.id = `L${(row.dataset.line = index + 1)}`;
  });
}

function showUnit() {
  const unit = (state.unit = data.units[$("unit").value]);
  for (const id of ["stages", "term", "remarks", "guards"]) $(id).replaceChildren();
  $("note").textContent = unit.note ?? "";
  showSource(unit.source);
  unit.stages.forEach((stage, index) => (add($("stages"), "button", stage.pass).onclick = () => showStage(index)));
  add($("term"), "option", "no term").value = -1;
  unit.terms.forEach((term, index) => (add($("term"), "option", term.text).value = index));
  for (const [stage, line, kind, pass, message, minor] of unit.remarks) {
    const item = addItem($("remarks"), line, message, `${pass}: ${kind}`, () => showStage(stage));
    Object.assign(item.dataset, { stage, kind });
    item.classList.toggle("minor", minor);
  }
  for (const [line, assumption, evidence] of unit.guards) addItem($("guards"), line, assumption, evidence);
  for (const id of ["remarks", "guards"]) if (!$(id).children.length) add($(id), "li", "None.");
  const bestWin = unit.remarks.find(([, , kind, , , minor]) => !minor && kind !== "blocked" && kind !== "note");
  showStage(bestWin ? bestWin[0] : unit.stages.length - 1);
  zoom(Math.max(0.75, Math.min(1, $("viewport").clientWidth / (drawing()?.width ?? 1))));
  reveal($("source").children[($("canvas").querySelector('[data-line]:not([data-line="0"])')?.dataset.line ?? 1) - 1]);
  nextChange();
}

// Shows an entry's source, with the run of the passes that has a remark about it, or else one that has its line.
function openEntry(index) {
  const { line, optimizer } = data.entries[index];
  const source = data.entrySources[index];
  const isAbout = (remark) => optimizer.remarks.some((said) => said.line === remark[1] && said.message === remark[4]);
  const hasLine = (unit) => unit.stages[0]?.blocks.some((block) => block.lines.some((row) => row[1] === line));
  const units = data.units.filter((unit) => unit.source === source);
  const unit = units.find((candidate) => candidate.remarks.some(isAbout)) ?? units.find(hasLine);
  if (unit) {
    $("unit").value = data.units.indexOf(unit);
    showUnit();
    showStage(unit.remarks.find(isAbout)?.[0] ?? state.stage);
  } else {
    showSource(source);
  }
}

function addEntry(entry, index) {
  const item = add($("entries"), "li");
  item.dataset.status = entry.optimizer.status;
  if (entry.waste) item.dataset.waste = entry.waste.kind;
  const share = add(item, "span", undefined, "share");
  add(share, "meter").value = entry.share;
  share.append(`${Math.round(100 * entry.share)}%`);
  const heading = add(item, "div");
  const place = ({ file, line }) => (file === data.program ? `line ${line}` : `${file}:${line}`);
  addLink(heading, entry.line, place(entry), () => openEntry(index));
  add(heading, "code", entry.text);
  const sentences = add(item, "div");
  for (const [kind, sentence] of Object.entries(entry.sentences)) add(sentences, "span", `${sentence} `, kind);
  if (entry.within.length) add(item, "small", `Within ${entry.within.map((outer) => `${outer.text} (${place(outer)})`).join(", in ")}`);
}

document.title = `${data.program} - Frugal`;
$("heading").textContent = `Where the time went in ${data.program}, passes ${data.passes}`;
$("notes").textContent = data.notes.join(" ");
data.entries.forEach(addEntry);
for (const [name, before, after] of [...data.operations, ["deoptimizations", 0, data.deoptimizations]]) {
  const row = add($("operations"), "tr", undefined, after < before ? "fewer" : "");
  for (const cell of [name, before.toLocaleString("en"), after.toLocaleString("en")]) add(row, "td", cell);
}
data.units.forEach((unit, index) => (add($("unit"), "option", unit.title).value = index));
if (data.units.length) {
  $("unit").onchange = showUnit;
  $("term").onchange = draw;
  $("smaller").onclick = () => zoom(state.zoom / 1.3);
  $("larger").onclick = () => zoom(state.zoom * 1.3);
  $("fit").onclick = () => drawing() && zoom(Math.min(1, $("viewport").clientWidth / drawing().width, $("viewport").clientHeight / drawing().height));
  $("change").onclick = nextChange;
  $("canvas").onclick = (event) => selectLine(Number(event.target.closest("[data-line]")?.dataset.line), "graph");
  document.onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step && !event.altKey && event.target.tagName !== "SELECT") showStage(state.stage + step);
  };
  $("unit").value = Math.max(0, data.units.findIndex((unit) => unit.remarks.some(([, , , , , minor]) => !minor)));
  showUnit();
} else {
  $("note").textContent = "No pass has run on this program.";
}
$("source").onclick = (event) => selectLine(Number(event.target.dataset.line), "source");
if (data.entries[0]?.sentences.optimizer || (data.entries.length && !data.units.length)) {
  openEntry(0);
  selectLine(data.entries[0].line);
}
