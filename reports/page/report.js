// Builds elements, loads details and switches views. Data reach the page only as text nodes and
// through KaTeX, never as markup. The scripts are joined into one, this one last.

const gradeColours = new Map([
  ["A", "#2a7d4f"], ["B", "#7a9a2e"], ["C", "#c98a12"], ["F", "#c0392b"],
  ["F(-1)", "#8e4a9e"], ["F(-2)", "#4a2c2a"], ["?", "#7c8694"],
]);
const verdictWords = new Map([
  ["verified", "verified"], ["real-only", "right wherever the problem is real"],
  ["partial", "wrong for some real values"], ["wrong", "wrong"], ["undecided", "could not be checked"],
]);
const systemColours = ["#1a5fb4", "#e66100", "#26a269", "#9141ac", "#c01c28", "#63452c", "#0aa3b5"];

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(3)) if (child || child === 0) node.append(child);
  return node;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const address = (view, query) => `#${view}?${new URLSearchParams(query)}`;
const link = (text, view, query) => html("a", { href: address(view, query) }, text);
const badge = (grade) => html("span", { class: "grade", style: `background:${gradeColours.get(grade)}` }, grade);

const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/// A part that is built when it is first opened: typesetting many steps takes a while.
function folded(title, open, build) {
  const node = html("details", {}, html("summary", {}, title));
  node.ontoggle = () => node.open && node.childElementCount === 1 && fill(node, {}, [build()]);
  node.open = open;
  node.ontoggle();
  return node;
}

function duration(microseconds) {
  if (microseconds < 1e3) return `${microseconds} µs`;
  const [value, unit] = microseconds < 1e6 ? [microseconds / 1e3, "ms"] : [microseconds / 1e6, "s"];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

function formula([text, latex]) {
  const node = html("div", { class: "formula" });
  try {
    // Unlike display mode, inline mode breaks a long sum across lines.
    if (latex) katex.render(`\\displaystyle ${latex}`, node, { strict: false });
  } catch {
    latex = "";
  }
  return latex ? node : html("pre", {}, text || "(too large to show)");
}

function menu(label, options, chosen, onchange, unchosen = "all") {
  const select = html("select", { onchange: () => onchange(select.value) },
    html("option", { value: "" }, unchosen), options.map((value) => html("option", { value }, value)));
  select.value = chosen ?? "";
  return html("label", {}, `${label} `, select);
}

const problems = data.problems.map((row, number) => {
  const [id, suite, integrand, optimal, open, fileNumber, line, numberInFile, cells] = row;
  const [file, folder] = data.files[fileNumber];
  const problem = { number, id, suite, integrand, optimal, isOpen: open === 1, file, folder, line, numberInFile };
  problem.results = cells.map(([system, grade, verdict, outcome, size, time, solved, rules]) =>
    ({ problem, system, grade, verdict, outcome, size, time, solved: solved === 1, rules, ratio: optimal && size / optimal }));
  return problem;
});
const problemsById = new Map(problems.map((problem) => [problem.id, problem]));
const results = problems.flatMap((problem) => problem.results);
const distinct = (key) => [...new Set(results.map(key))].filter(Boolean);
const systems = distinct((result) => result.system);
const suites = distinct((result) => result.problem.suite);
const folders = distinct((result) => result.problem.folder);

const isRefuted = ({ verdict }) => verdict === "wrong" || verdict === "partial";
const placeOf = ({ file, line, numberInFile }) => file && `Problem ${numberInFile} of ${file}, line ${line}`;

const detailFiles = new Map();

function detailsLoaded(number, details) {
  detailFiles.get(number).resolve(details);
}

async function detailsOf(problem) {
  const number = Math.floor(problem.number / data.problemsPerFile);
  if (!detailFiles.has(number)) {
    const file = {};
    const src = `report-files/details-${number}.js`;
    file.promise = new Promise((resolve, reject) => {
      file.resolve = resolve;
      document.head.append(html("script", { src, onerror: () => reject(new Error(`${src} is missing`)) }));
    });
    detailFiles.set(number, file);
  }
  return (await detailFiles.get(number).promise)[problem.number % data.problemsPerFile];
}

const views = new Map([
  ["overview", overviewView], ["problems", problemsView], ["problem", problemView], ["rules", rulesView],
]);

async function show() {
  const hash = location.hash;
  const [name, query] = hash.slice(1).split("?");
  let content;
  try {
    content = await (views.get(name) ?? overviewView)(Object.fromEntries(new URLSearchParams(query)));
  } catch (error) {
    content = html("p", { class: "refuted" }, error.message);
  }
  if (location.hash !== hash) return;
  document.getElementById("view").replaceChildren(html("div", {}, content));
  scrollTo(0, 0);
}

document.getElementById("about").textContent = `${counted(problems.length, "problem")}; ${data.setup}`;
addEventListener("hashchange", show);
show();
