"use strict";
// The overview: the gate's findings, each system's totals, the suites; and the list of rules.

function dataTable(table, cell = (text) => text, rowClass = () => "") {
  const kind = (column) => ({ class: column < table.textColumns ? "" : "number" });
  return html("div", { class: "scroll" }, html("table", {},
    html("tr", {}, table.headings.map((heading, column) => html("th", kind(column), heading))),
    table.rows.map((row) => html("tr", { class: rowClass(row) },
      row.map((text, column) => html("td", kind(column), cell(text, column, row)))))));
}

/// Each count leads to the problems behind it. `scopeOf` gives the filter for a row.
function figureTable(table, scopeOf) {
  return dataTable(table, (text, column, row) => {
    const heading = table.headings[column];
    const query = scopeOf(row);
    if (gradeColours.has(heading)) Object.assign(query, { grade: heading, form: "known" });
    else if (verdictWords.has(heading)) Object.assign(query, { verdict: heading, form: "known" });
    else if (heading === "no closed form") query.form = "unknown";
    else if (heading !== "problems") return text;
    return text === "0" ? text : link(text, "problems", query);
  }, (row) => (row[0] === "(all)" ? "total" : ""));
}

function finding({ id, system, what, before, after, place, cause }) {
  const problem = problemsById.get(id);
  return html("li", {},
    html("div", { class: "facts" },
      html("strong", {}, `${system}: ${what}`), problem ? link(id, "problem", { id }) : html("span", {}, id),
      problem && html("code", {}, problem.integrand),
      before && html("span", {}, after ? `${before} → ${after}` : before),
      place && html("span", { class: "soft" }, place)),
    cause.length > 0 && html("pre", {}, cause.join("\n")));
}

function findingList({ count, shown }) {
  // A few are enough to start on, and leave the totals within reach.
  const atOnce = 5;
  const list = (items) => html("ul", { class: "findings" }, items.map(finding));
  return [
    list(shown.slice(0, atOnce)),
    count > atOnce && folded(`${count - atOnce} more`, false, () => [
      list(shown.slice(atOnce)),
      count > shown.length && html("p", {}, `And ${count - shown.length} more.`)]),
  ];
}

function gateSection() {
  const { failures, improvements } = data;
  return html("section", { class: `card gate ${failures.count > 0 ? "failed" : "passed"}` },
    html("h2", {}, failures.count > 0 ? `The gate failed: ${counted(failures.count, "failure")}` : "The gate passed"),
    html("p", { class: "soft" }, data.scope),
    failures.count > 0 && findingList(failures),
    improvements.count > 0 && folded(counted(improvements.count, "improvement"), false, () => findingList(improvements)));
}

function plotSection() {
  const holder = html("div", { class: "plots" });
  const draw = (shown) => holder.replaceChildren(gradePlot(shown), sizePlot(shown), timePlot(shown));
  const choose = (key) => (chosen) => draw(results.filter((result) => !chosen || result.problem[key] === chosen));
  draw(results);
  const [key, options] = folders.length > 1 ? ["folder", folders] : ["suite", suites];
  return [options.length > 1 && html("div", { class: "controls" }, menu(`Plots for ${key}`, options, "", choose(key))), holder];
}

function suiteSection() {
  const build = (table) => figureTable(table, ([suite, system]) =>
    ({ system, folder: table.title, ...(suite !== "(all)" && { suite }) }));
  if (data.folders.length === 0) return null;
  if (data.folders.length === 1) return [html("h2", {}, "Suites"), build(data.folders[0])];
  // A longer list is easier to scan when its folders are shut.
  const isShort = data.folders.flatMap((table) => table.rows).length <= 60;
  const title = (name) => {
    const count = problems.filter((problem) => problem.folder === name).length;
    return `${name === "." ? "(top folder)" : name} · ${counted(count, "problem")}`;
  };
  return [html("h2", {}, "Suites"), data.folders.map((table) => folded(title(table.title), isShort, () => build(table)))];
}

function overviewView() {
  const titled = (table) => table.rows.length > 0 && [html("h2", {}, table.title), html("div", { class: "narrow" }, dataTable(table))];
  return [
    gateSection(),
    html("h2", {}, "Totals"), figureTable(data.totals, ([system]) => ({ system })),
    html("p", { class: "soft" },
      "A: no higher class of function than the reference, and at most twice its leaves. B: larger. " +
      "C: a higher class, or needlessly complex. F: unsolved or refuted. F(-1): out of time. " +
      "F(-2): an error or a question. ?: the harness could not send the problem or read the answer. " +
      "Real-only answers are right wherever the problem is real. Sizes and times are those of the solved problems."),
    titled(data.openProblems), plotSection(), titled(data.speed), suiteSection(),
  ];
}

function rulesView() {
  const { headings } = data.ruleTable;
  const rows = [...data.ruleTable.rows].sort((a, b) => b[1] - a[1]);
  if (rows.length === 0) return html("p", {}, "No rule of Primitiva's was used in this run.");
  const most = Math.max(1, ...rows.map((row) => Number(row[1])));
  const table = { headings: [...headings, ""], textColumns: 1, rows: rows.map((row) => [...row, ""]) };
  return [html("h2", {}, "How often each rule fired"), dataTable(table, (text, column, row) => {
    if (column === 0) return link(text, "problems", { rule: text });
    return column < headings.length ? text : html("div", { class: "bar", style: `width:${(400 * row[1]) / most}px` });
  })];
}
