// The explorer, as an anywidget module. scenes.py describes its input.
// Labels are the user's, so they reach the page as text nodes only.

const MOST_ROWS = 120;
const ROWS_IN_VIEW = 18;
const MOST_CONDITIONS = 8;
const SVG_TAGS = new Set(["svg", "g", "line", "circle", "rect", "text", "title"]);

function make(tag, attributes = {}, ...children) {
  const element = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

const range = (n) => Array.from({ length: n }, (_, i) => i);
const counted = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

// ---- The mathematics. A number is [numerator, denominator], so no verdict rests on a float.

const gcd = (a, b) => (b ? gcd(b, a % b) : Math.abs(a));
const atLeast = ([a, b], [c, d]) => BigInt(a) * BigInt(d) >= BigInt(c) * BigInt(b);

function ratioText([a, b]) {
  const common = gcd(a, b);
  return b === common ? `${a / common}` : `${a / common}/${b / common}`;
}

// Definition 2.11.
function indexValue(index, rows, body, both) {
  if (index.name === "support") return [both, rows];
  if (index.name === "confidence") return body ? [both, body] : [0, 1];
  if (index.name === "laplace") return [both + 1, body + index.h[0]];
  const [a, b] = index.theta;
  return [b * both - a * body, b * rows];
}

// A scene's graph with its padding, and its table. A row is known by its holes.
function unfold(graph, scene) {
  const nodes = [...graph.nodes, ...scene.padding];
  const columns = [...graph.columns, ...scene.padding, ...(scene.extra ? ["extra"] : [])];
  const edges = [...graph.edges, ...scene.edges];
  const rows = scene.blocks.flatMap(({ each, holes, copies, title }) => {
    const row = (label, own) => ({ label, holes: new Set([...own, ...holes]), copies, title });
    if (each === "edge") return edges.map(([u, v]) => row(`edge ${nodes[u]}–${nodes[v]}`, [u, v]));
    if (each === "column") return columns.map((name, j) => row(`hole at ${name}`, [j]));
    return [row(holes.length >= nodes.length ? "holes at all nodes" : "hole at extra", [])];
  });
  return { nodes, columns, edges, rows };
}

// The rule "= 1" on every node that is not left out, and what it does on each row.
function evaluate(scene, table, chosen) {
  const out = new Set([...chosen, ...scene.joined]);
  const used = range(table.nodes.length).filter((j) => !out.has(j));
  if (scene.head) used.push(table.nodes.length);
  const [body, head] = [new Set(used.slice(0, -1)), used.at(-1)];
  const totals = { rows: 0, body: 0, both: 0 };
  const marks = table.rows.map(({ holes, copies }) => {
    totals.rows += copies;
    if (used.length < 2 || [...holes].some((j) => body.has(j))) return "";
    totals.body += copies;
    if (holes.has(head)) return scene.index.name === "support" ? "" : "against";
    totals.both += copies;
    return "covered";
  });
  const value = indexValue(scene.index, totals.rows, totals.body, totals.both);
  const solved = used.length >= Math.max(scene.size, 2) && atLeast(value, scene.s);
  return { out, used, marks, totals, value, solved };
}

// ---- The drawing.

// Padding goes above the graph, and off its axis, so that no edge runs behind another node.
function placesOf(graph, scene) {
  const added = scene.padding.length;
  const squeeze = added ? 0.8 : 1;
  const own = graph.places.map(([x, y]) => [x * squeeze, 1 - squeeze - y * squeeze]);
  return [...own, ...range(added).map((i) => [(2 * i + 1.6) / added - 1, -1])];
}

function drawGraph(graph, scene, table, toggle) {
  const places = placesOf(graph, scene).map(([x, y]) => [200 + 170 * x, 200 + 170 * y]);
  const radius = Math.min(18, 80 / Math.sqrt(table.nodes.length));
  const lines = table.edges.map(([u, v]) => {
    const [[x1, y1], [x2, y2]] = [places[u], places[v]];
    return make("line", {
      x1,
      y1,
      x2,
      y2,
      class: Math.max(u, v) < graph.nodes.length ? "" : "added",
    });
  });
  const buttons = table.nodes.map((name, j) => {
    const [own, long] = [j < graph.nodes.length, name.length > 3];
    const side = { x: -radius, y: -radius, width: 2 * radius, height: 2 * radius, rx: 3 };
    const text = { y: long ? radius + 8 : 0, "font-size": long ? 11 : Math.min(14, radius) };
    const roles = own ? { role: "button", tabindex: j ? -1 : 0, onclick: () => toggle(j) } : {};
    return make(
      "g",
      { transform: `translate(${places[j]})`, "aria-label": `node ${name}`, ...roles },
      make("title", {}, own ? name : `${name}: padding, added by the reduction`),
      own ? make("circle", { r: radius }) : make("rect", side),
      make("text", { ...text, class: long ? "below" : "" }, name.slice(0, 14)),
    );
  });
  const onkeydown = (event) => {
    const [at, n] = [buttons.indexOf(event.target), graph.nodes.length];
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: n - 1, ArrowUp: n - 1 }[event.key];
    if (at < 0 || !(step !== undefined || event.key === " " || event.key === "Enter")) return;
    event.preventDefault();
    event.stopPropagation();
    if (step === undefined) return toggle(at);
    const next = buttons[(at + step) % n];
    event.target.setAttribute("tabindex", -1);
    next.setAttribute("tabindex", 0);
    next.focus();
  };
  const about = { viewBox: "0 0 400 410", role: "group", "aria-label": "the graph", onkeydown };
  return { svg: make("svg", about, ...lines, ...buttons), lines, buttons };
}

function drawTable(scene, table, { out, used, marks }, toggle) {
  const role = (j) => (used.includes(j) ? "used" : out.has(j) ? "out" : "");
  const roles = table.columns.map((_, j) => role(j));
  let order = range(table.rows.length);
  const sorted = order.length > ROWS_IN_VIEW;
  if (sorted) order = [...order.filter((i) => marks[i]), ...order.filter((i) => !marks[i])];
  const lines = order.slice(0, MOST_ROWS).map((i, place) => {
    const { label, holes, copies, title } = table.rows[i];
    const opens = !sorted && title !== table.rows[order[place - 1]]?.title;
    const remark = marks[i] === "against" ? "← counterexample" : opens || copies > 2 ? title : "";
    return make(
      "tr",
      { class: `${marks[i]} ${opens ? "opens" : ""}` },
      make("th", { scope: "row" }, copies > 1 ? `${label} ×${copies}` : label),
      ...roles.map((kind, j) =>
        make("td", { class: holes.has(j) ? "hole" : kind }, holes.has(j) ? scene.hole : "1"),
      ),
      make("th", { class: "remark" }, remark),
    );
  });
  const heads = table.columns.map((name, j) =>
    make("th", { class: roles[j], scope: "col", onclick: () => toggle(j) }, make("span", {}, name)),
  );
  const cut = order.length > MOST_ROWS ? `, ${MOST_ROWS} of ${order.length} lines shown` : "";
  return make(
    "table",
    { class: table.columns.length > 12 ? "dense" : "" },
    make("caption", {}, sorted ? `Marked rows first${cut}` : ""),
    make("thead", {}, make("tr", {}, make("th"), ...heads, make("th"))),
    make("tbody", {}, ...lines),
  );
}

// The threshold is the line at two thirds.
function drawGauge(name, value, needed) {
  const share = Math.max(0, Math.min(1.5, (value[0] * needed[1]) / (value[1] * needed[0])));
  const met = atLeast(value, needed);
  return make(
    "div",
    { class: "gauge" },
    make("span", { class: "name" }, name),
    make(
      "span",
      { class: "track" },
      make("span", { class: met ? "good" : "bad", style: `width:${share * 66.6}%` }),
    ),
    make("span", {}, `${ratioText(value)}, needs ${ratioText(needed)} ${met ? "✓" : "✗"}`),
  );
}

function drawResult(scene, table, chosen, { used, totals, value, solved }) {
  const inside = table.edges.filter((edge) => edge.every((j) => chosen.includes(j))).length;
  const pairs = (chosen.length * (chosen.length - 1)) / 2;
  const about = !chosen.length
    ? "No node is left out yet."
    : `Left out: ${counted(chosen.length, "node")}` +
      (pairs ? `, with ${inside} of ${counted(pairs, "possible edge")} among them.` : ".");
  if (used.length < 2) {
    return [make("p", {}, `${about} That is too many: a rule needs two conditions.`)];
  }
  const chip = (j) => make("span", { class: "chip" }, `${table.columns[j]} = 1`);
  const body = used.slice(0, -1);
  const shown = body.slice(0, MOST_CONDITIONS).flatMap((j, i) => [i ? " ∧ " : "", chip(j)]);
  const more = body.length > MOST_CONDITIONS ? ` ∧ … ${body.length - MOST_CONDITIONS} more` : "";
  const badge = make(
    "span",
    { class: `badge ${solved ? "good" : "bad"}` },
    solved ? "a solution" : "not a solution",
  );
  const against =
    scene.index.name === "support"
      ? ""
      : `, and has ${counted(totals.body - totals.both, "counterexample")}`;
  return [
    make("p", { class: "rule" }, badge, " ", ...shown, more, " ⇒ ", chip(used.at(-1))),
    drawGauge("size", [used.length, 1], [scene.size, 1]),
    drawGauge(scene.index.text, value, scene.s),
    make(
      "p",
      {},
      `${about} The rule covers ${totals.both} of ${counted(totals.rows, "row")}${against}.`,
    ),
  ];
}

// ---- The component.

function render({ model, el }) {
  const graphs = model.get("graphs");
  let state = { ...model.get("state") };
  let graph, scene, table, drawing;

  function theoremText(name) {
    const [{ index, hole }] = Object.values(graphs[0].scenes[name]);
    return `${name.split("-")[0]}: ${index.name}, ${hole === "0" ? "no nulls" : "nulls"}`;
  }
  const select = (name, options, onchange, text = String) =>
    make(
      "select",
      { "aria-label": name, onchange },
      ...options.map((o) => make("option", { value: o }, text(o))),
    );
  const controls = {
    graph: select(
      "graph",
      graphs.map((each) => each.name),
      (e) => change({ graph: e.target.value, chosen: [] }),
    ),
    theorem: select(
      "theorem",
      Object.keys(graphs[0].scenes),
      (e) => change({ theorem: e.target.value }),
      theoremText,
    ),
    k: select("clique size k", [], (e) => change({ k: Number(e.target.value) })),
  };
  const [picture, sheet] = [
    make("div", { class: "picture" }),
    make("div", { class: "sheet", tabindex: 0, role: "region", "aria-label": "the table" }),
  ];
  const result = make("div", { class: "result", role: "status" });
  const said = make("span", { role: "status" });
  const padded = make("p", { class: "help" });

  function toggle(j) {
    if (j >= graph.nodes.length) return;
    const others = state.chosen.filter((i) => i !== j);
    change({ chosen: others.length < state.chosen.length ? others : [...others, j] });
  }

  function change(changes) {
    state = { ...state, ...changes };
    said.textContent = "";
    follow();
    model.set("state", state);
    model.save_changes();
  }

  // The graph is drawn anew only with the scene, so that a node keeps the keyboard's focus.
  function follow() {
    graph = graphs.find((each) => each.name === state.graph);
    const scenes = graph.scenes[state.theorem];
    const sizes = Object.keys(scenes);
    if (!(state.k in scenes)) state.k = Number(sizes.at(-1));
    if (scene !== scenes[state.k]) {
      scene = scenes[state.k];
      table = unfold(graph, scene);
      drawing = drawGraph(graph, scene, table, toggle);
      picture.replaceChildren(drawing.svg);
      controls.k.replaceChildren(...sizes.map((k) => make("option", { value: k }, k)));
      for (const name in controls) controls[name].value = state[name];
      padded.textContent =
        (scene.padding.length
          ? "The squares are padding: a J is always left out, and a P never. "
          : "") +
        (scene.k < state.k ? `k is far too large here, so the table asks for ${scene.k}.` : "");
    }
    const found = evaluate(scene, table, state.chosen);
    drawing.lines.forEach((line, i) =>
      line.classList.toggle(
        "out",
        table.edges[i].every((j) => found.out.has(j)),
      ),
    );
    drawing.buttons.forEach((button, j) => {
      button.classList.toggle("out", found.out.has(j));
      if (j < graph.nodes.length) button.setAttribute("aria-pressed", found.out.has(j));
    });
    sheet.replaceChildren(drawTable(scene, table, found, toggle));
    result.replaceChildren(...drawResult(scene, table, state.chosen, found));
  }

  function answered(answer) {
    if (["graph", "theorem", "k"].some((name) => answer[name] !== state[name])) return;
    change({ chosen: answer.clique });
    said.textContent = {
      yes: "The solver says YES.",
      no: "The solver says NO: there is no such rule.",
      unknown: "The solver ran out of time.",
    }[answer.verdict];
  }

  function solve() {
    const asked = { graph: state.graph, theorem: state.theorem, k: state.k };
    if (scene.answer) return answered({ ...asked, ...scene.answer });
    said.textContent = "Solving…";
    model.send(asked);
  }

  function changedInPython() {
    state = { ...model.get("state") };
    follow();
  }

  const labelled = (text, control) => make("label", {}, `${text} `, control);
  el.replaceChildren(
    make(
      "div",
      // The attribute keeps JupyterLab's own shortcuts off, and the classes keep MathJax off.
      { class: "rw-explorer mathjax_ignore tex2jax_ignore", "data-lm-suppress-shortcuts": "true" },
      make(
        "div",
        { class: "controls" },
        labelled("Graph", controls.graph),
        labelled("Theorem", controls.theorem),
        labelled("Clique size k", controls.k),
        make("button", { type: "button", onclick: solve }, "Solve"),
        make("button", { type: "button", onclick: () => change({ chosen: [] }) }, "Clear"),
        said,
      ),
      make(
        "p",
        { class: "help" },
        "Click a node to leave it out of the rule. By keyboard: Tab to the graph, move with the arrows, and press Space.",
      ),
      make("div", { class: "views" }, picture, sheet),
      result,
      padded,
    ),
  );
  follow();
  model.on("msg:custom", answered);
  model.on("change:state", changedInPython);
  return () => {
    model.off("msg:custom", answered);
    model.off("change:state", changedInPython);
  };
}

export default { render };
