// The table of problems, with a column for each system. Its filters, order and page are all in the
// address.

const rowsPerPage = 100;

/// What a system's column can be sorted by. Results without a value come last.
const measures = new Map([
  ["grade", (result) => [...gradeColours.keys()].indexOf(result.grade)],
  ["size", (result) => result.size || null],
  ["size ratio", (result) => result.ratio || null],
  ["time", (result) => result.time],
]);

const resultOf = (problem, system) => problem.results.find((result) => result.system === system);

function resultCell(result) {
  if (!result) return "";
  const figures = result.solved && `${result.size} · ${duration(result.time)}`;
  const remark = result.outcome || (result.verdict !== "verified" && result.verdict);
  return [badge(result.grade), " ", figures,
    remark && html(figures ? "div" : "span", { class: isRefuted(result) ? "refuted" : "soft" }, remark)];
}

function problemColumns({ by }) {
  const measure = measures.get(by) ?? measures.get("grade");
  return [
    { name: "id", key: ({ id }) => id, cell: ({ id }) => link(id, "problem", { id }) },
    { name: "no.", key: ({ numberInFile }) => numberInFile, cell: ({ numberInFile }) => numberInFile || "", kind: "number" },
    { name: "integrand", key: ({ integrand }) => integrand, cell: ({ integrand }) => integrand, kind: "integrand" },
    { name: "optimal", key: ({ optimal }) => optimal || null, cell: ({ optimal, isOpen }) => optimal || (isOpen ? "none" : ""), kind: "number" },
  ].concat(systems.map((system) => ({
    name: `of ${system}`,
    heading: system,
    key: (problem) => (resultOf(problem, system) ? measure(resultOf(problem, system)) : null),
    cell: (problem) => resultCell(resultOf(problem, system)),
    kind: "result",
  })));
}

function chosenProblems(query) {
  const { system, folder, suite, form, grade, verdict, rule, text, sort, down } = query;
  const ruleNumber = data.ruleTable.rows.findIndex((row) => row[0] === rule);
  const squeezed = (words) => words.replaceAll(" ", "").toLowerCase();
  const wanted = squeezed(text ?? "");
  const fits = (result) =>
    (!system || result.system === system) && (!grade || result.grade === grade) &&
    (!verdict || result.verdict === verdict) && (!rule || result.rules.includes(ruleNumber));
  const chosen = problems.filter((problem) =>
    (!folder || problem.folder === folder) && (!suite || problem.suite === suite) &&
    (!form || problem.isOpen === (form === "unknown")) && problem.results.some(fits) &&
    (!wanted || squeezed(`${problem.id}\n${problem.integrand}`).includes(wanted)));
  const key = problemColumns(query).find(({ name }) => name === sort)?.key;
  if (!key) return chosen;
  return chosen.map((problem) => [key(problem), problem])
    .sort(([a], [b]) => (a === null) - (b === null) || (down ? -1 : 1) * ((a > b) - (a < b)))
    .map(([, problem]) => problem);
}

function problemTable(query) {
  const chosen = chosenProblems(query);
  const columns = problemColumns(query);
  const pages = Math.max(1, Math.ceil(chosen.length / rowsPerPage));
  const page = Math.min(Math.max(1, Number(query.page) || 1), pages);
  const turn = (text, to) => to >= 1 && to <= pages && link(text, "problems", { ...query, page: to });
  const head = ({ name, heading = name, kind }) => {
    const sorted = query.sort === name;
    return html("th", { class: kind === "integrand" ? "" : kind ?? "" },
      link(heading + (sorted ? (query.down ? " ↓" : " ↑") : ""), "problems",
        { ...query, sort: name, down: sorted && !query.down ? "1" : "", page: 1 }));
  };
  const row = (problem) => html("tr", { title: placeOf(problem) },
    columns.map(({ cell, kind }) => html("td", { class: kind ?? "" }, cell(problem))));
  return html("div", {},
    html("div", { class: "controls" },
      html("span", {}, `${counted(chosen.length, "problem")}, page ${page} of ${pages}`),
      turn("previous", page - 1), turn("next", page + 1),
      html("span", { class: "soft" }, "Each answer shows its grade, its leaves and its time.")),
    html("div", { class: "scroll" }, html("table", {}, html("tr", {}, columns.map(head)),
      chosen.slice((page - 1) * rowsPerPage, page * rowsPerPage).map(row))));
}

function problemsView(query) {
  const holder = html("div", {}, problemTable(query));
  // Only the table is rebuilt, so that the field being typed in keeps the focus.
  const change = (name) => (value) => {
    query = { ...query, [name]: value, page: 1 };
    history.replaceState(null, "", address("problems", query));
    holder.replaceChildren(problemTable(query));
  };
  const filter = (name, options, label = name) =>
    options.length > 1 && menu(label, options, query[name], change(name));
  return [
    html("div", { class: "controls" },
      html("input", {
        type: "search", placeholder: "id or integrand", "aria-label": "id or integrand",
        value: query.text ?? "", oninput: (event) => change("text")(event.target.value),
      }),
      filter("folder", folders), filter("suite", suites),
      problems.some(({ isOpen }) => isOpen) && filter("form", ["known", "unknown"], "closed form"),
      filter("grade", [...gradeColours.keys()]), filter("verdict", distinct((result) => result.verdict)),
      filter("system", systems, "of system"), filter("rule", data.ruleTable.rows.map((row) => row[0]).sort()),
      menu("sort systems by", [...measures.keys()].slice(1), query.by, change("by"), "grade")),
    holder,
  ];
}
