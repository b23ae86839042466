// The page of one problem.

const fact = (name, value) => html("span", {}, html("span", { class: "soft" }, `${name} `), value);
const source = (label, text) => text && [html("div", { class: "soft" }, label), html("pre", {}, text)];

function ruleStatement(name) {
  if (!Object.hasOwn(data.rules, name)) return html("h3", {}, name);
  const { identity, definitions, conditions, hasMoreConditions, derivation, source: credit } = data.rules[name];
  const clause = (lead, items, end) => items.length > 0 && html("div", { class: "facts clause" },
    html("span", { class: "soft" }, lead), items.map(formula), html("span", { class: "soft" }, end));
  return [
    html("h3", {}, name, " ", html("span", { class: "soft" }, credit)),
    derivation && html("p", {}, derivation),
    identity[0] && formula(identity),
    clause("with", definitions), clause("if", conditions, hasMoreConditions && "among other conditions"),
  ];
}

/// What came of the system's work, in a few words.
const resultWords = (result) => result.outcome || verdictWords.get(result.verdict) || "not checked";

function gradeStrip(problem) {
  const toCard = (index) => () => document.getElementById(`result-${index}`).scrollIntoView();
  return html("div", { class: "strip" }, problem.results.map((result, index) =>
    html("button", { type: "button", onclick: toCard(index) },
      html("div", {}, badge(result.grade), " ", html("strong", {}, result.system)),
      html("div", { class: isRefuted(result) ? "refuted" : "soft" }, resultWords(result)),
      result.solved && html("div", { class: "soft" }, `${counted(result.size, "leaf", "leaves")} · ${duration(result.time)}`))));
}

function counterexampleNote(result, { counterexample }) {
  if (!counterexample) return null;
  if (isRefuted(result)) return html("p", { class: "refuted" }, `Counterexample: ${counterexample}`);
  return folded("Where the problem is complex", false, () => html("p", { class: "soft" }, counterexample));
}

function resultCard(result, index, problemDetails) {
  const details = problemDetails.results[result.system];
  const { steps = [], jumps = [], rules, nonzero } = details;
  const { integral, integrandSize } = problemDetails;
  return html("section", { class: "card", id: `result-${index}` },
    html("h2", {}, result.system, " ", badge(result.grade), " ",
      html("span", { class: "soft" }, resultWords(result) !== result.verdict && resultWords(result))),
    html("div", { class: "facts" },
      fact("time", duration(result.time)),
      result.size > 0 && fact("size", result.size),
      result.ratio > 0 && fact("normalised size", result.ratio.toFixed(2)),
      result.verdict && fact("verdict", result.verdict),
      steps.length > 0 && fact("steps", steps.length),
      rules.length > 0 && [fact("rules", rules.length),
        fact("rules / integrand size", (rules.length / integrandSize).toFixed(3))]),
    details.answer?.[1] && formula(details.answer),
    nonzero.length > 0 && html("p", {}, `Provided that ${nonzero.map((text) => `${text} ≠ 0`).join(", ")}.`),
    details.conditions && html("p", {}, `Provided that ${details.conditions}.`),
    [details.message, details.reason, ...jumps].map((text) => text && html("p", {}, text)),
    counterexampleNote(result, details),
    source("Input", details.input || integral[0]),
    source("Output", details.output || details.answer?.[0]),
    steps.length > 0 && folded("Steps", false, () => steps.map(([rule, state, text], step) =>
      [html("h3", {}, `${step + 1}. ${rule}`), html("p", {}, text), formula(state)])),
    rules.length > 0 && folded("Rules used", false, () => rules.map(ruleStatement)));
}

function referenceCard({ isOpen }, { reference, alternative, decimal }) {
  if (decimal) return html("p", {}, `The suite gives the decimal value ${decimal}.`);
  if (!reference) {
    return html("p", {}, isOpen ? "No closed form is known, so giving up is an A." : "The suite gives no reference.");
  }
  return html("section", { class: "card" },
    html("h2", {}, reference.origin === "recorded" ? "Recorded answer" : "Optimal form"),
    html("div", { class: "facts" }, fact("size", reference.size), fact("origin", reference.origin),
      reference.source && fact("source", reference.source)),
    formula(reference.formula),
    alternative && [html("h3", {}, "Also accepted"), formula(alternative)],
    folded("As text", false, () => html("pre", {}, reference.formula[0])));
}

async function problemView({ id }) {
  const problem = problemsById.get(id);
  if (!problem) throw new Error(`This report has no problem ${id}.`);
  const details = await detailsOf(problem);
  const neighbour = (text, step) => {
    const other = problems[problem.number + step];
    return other && link(text, "problem", { id: other.id });
  };
  return [
    html("div", { class: "controls" }, html("strong", {}, id), fact("integrand size", details.integrandSize),
      neighbour("previous", -1), neighbour("next", 1)),
    gradeStrip(problem),
    formula(details.integral),
    details.assumptions && html("p", {}, fact("assuming", details.assumptions)),
    problem.file && html("p", { class: "soft" }, placeOf(problem)),
    details.note && html("p", {}, fact("note", details.note)),
    referenceCard(problem, details),
    problem.results.map((result, index) => resultCard(result, index, details)),
  ];
}
