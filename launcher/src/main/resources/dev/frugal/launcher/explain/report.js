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

function addItem(list, line, text, detail, before) {
  const item = add(list, "li");
  if (line) {
    const link = add(item, "a", `line ${line}`);
    link.href = `#L${line}`;
    link.onclick = (event) => {
      event.preventDefault();
      before?.();
      selectLine(line);
    };
  }
  item.append(text);
  add(item, "small", detail);
  return item;
}

function showUnit() {
  const unit = (state.unit = data.units[$("unit").value]);
  for (const id of ["source", "stages", "term", "remarks", "guards"]) $(id).replaceChildren();
  $("note").textContent = unit.note ?? "";
  data.sources[unit.source].split("\n").forEach((text, index) => {
    const row = add($("source"), "div", text);
    row.id = `L${(row.dataset.line = index + 1)}`;
  });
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

function openRemark(unit, message) {
  $("unit").value = unit;
  showUnit();
  showStage(state.unit.remarks.find((remark) => remark[4] === message)?.[0] ?? state.stage);
}

function showSummary(id, otherwise) {
  for (const [unit, line, pass, message, executions] of data[id]) {
    const ran = `; ran ${executions.toLocaleString("en")} ${executions === 1 ? "time" : "times"} without passes`;
    addItem($(id), line, message, data.counted ? pass + ran : pass, () => openRemark(unit, message));
  }
  if (!data[id].length) add($(id), "li", otherwise, "none");
}

showSummary("wins", "No work was saved in this run.");
showSummary("stayed", "None was found in the code that the passes saw.");
document.title = `${data.file} - Frugal`;
$("heading").textContent = `${data.file}, passes ${data.passes}`;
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
  $("fit").onclick = () => zoom(Math.min(1, $("viewport").clientWidth / drawing().width, $("viewport").clientHeight / drawing().height));
  $("change").onclick = nextChange;
  $("source").onclick = (event) => selectLine(Number(event.target.dataset.line), "source");
  $("canvas").onclick = (event) => selectLine(Number(event.target.closest("[data-line]")?.dataset.line), "graph");
  document.onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step && !event.altKey && event.target.tagName !== "SELECT") showStage(state.stage + step);
  };
  $("unit").value = (data.wins[0] ?? data.stayed[0] ?? [0])[0];
  showUnit();
} else {
  $("note").textContent = "The program has no functions.";
}
