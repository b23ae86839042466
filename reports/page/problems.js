// The table of results. Its filters, order and page are all in the address.

const rowsPerPage = 100;

const columns = [
  ["id", (result) => result.problem.id, (id) => link(id, "problem", { id })],
  ["integrand", (result) => result.problem.integrand, (text) => text, "integrand"],
  ["system", (result) => result.system, (text) => text],
  ["grade", (result) => result.grade, (grade) => badge(grade)],
  ["verdict", (result) => result.verdict, (text) => text],
  ["size", (result) => result.size, (size) => size || "", "number"],
  ["optimal", (result) => result.problem.optimal, (size) => size || "", "number"],
  ["ratio", (result) => result.ratio, (ratio) => (ratio ? ratio.toFixed(2) : ""), "number"],
  ["time", (result) => result.time, (time) => duration(time), "number"],
];

function chosenResults({ system, suite, grade, verdict, rule, text, sort, down }) {
  const ruleNumber = data.ruleTable.rows.findIndex((row) => row[0] === rule);
  const squeezed = (words) => words.replaceAll(" ", "").toLowerCase();
  const wanted = squeezed(text ?? "");
  const chosen = results.filter((result) =>
    (!system || result.system === system) && (!suite || result.problem.suite === suite) &&
    (!grade || result.grade === grade) && (!verdict || result.verdict === verdict) &&
    (!rule || result.rules.includes(ruleNumber)) &&
    (!wanted || squeezed(`${result.problem.id}\n${result.problem.integrand}`).includes(wanted)));
  const key = columns.find(([name]) => name === sort)?.[1];
  if (!key) return chosen;
  return chosen.sort((a, b) => (down ? -1 : 1) * ((key(a) > key(b)) - (key(a) < key(b))));
}

function resultTable(query) {
  const chosen = chosenResults(query);
  const pages = Math.max(1, Math.ceil(chosen.length / rowsPerPage));
  const page = Math.min(Math.max(1, Number(query.page) || 1), pages);
  const turn = (text, to) => to >= 1 && to <= pages && link(text, "problems", { ...query, page: to });
  const heading = ([name, , , kind]) => {
    const sorted = query.sort === name;
    return html("th", { class: kind === "number" ? kind : "" },
      link(name + (sorted ? (query.down ? " ↓" : " ↑") : ""), "problems",
        { ...query, sort: name, down: sorted && !query.down ? "1" : "", page: 1 }));
  };
  const row = (result) => html("tr", {},
    columns.map(([, key, shown, kind]) => html("td", { class: kind ?? "" }, shown(key(result)))));
  return html("div", {},
    html("div", { class: "controls" }, html("span", {}, `${chosen.length} results, page ${page} of ${pages}`),
      turn("previous", page - 1), turn("next", page + 1)),
    html("div", { class: "scroll" }, html("table", {}, html("tr", {}, columns.map(heading)),
      chosen.slice((page - 1) * rowsPerPage, page * rowsPerPage).map(row))));
}

function problemsView(query) {
  const holder = html("div", {}, resultTable(query));
  // Only the table is rebuilt, so that the field being typed in keeps the focus.
  const change = (name) => (value) => {
    query = { ...query, [name]: value, page: 1 };
    history.replaceState(null, "", address("problems", query));
    holder.replaceChildren(resultTable(query));
  };
  const filter = (name, options) => menu(name, options, query[name], change(name));
  return [
    html("div", { class: "controls" },
      html("input", {
        type: "search", placeholder: "id or integrand", "aria-label": "id or integrand",
        value: query.text ?? "", oninput: (event) => change("text")(event.target.value),
      }),
      filter("system", systems), filter("suite", suites), filter("grade", [...gradeColours.keys()]),
      filter("verdict", distinct((result) => result.verdict)),
      data.ruleTable.rows.length > 0 && filter("rule", data.ruleTable.rows.map((row) => row[0]).sort())),
    holder,
  ];
}
