// The page of one problem.

const fact = (name, value) => html("span", {}, html("span", { class: "soft" }, `${name} `), value);
const source = (label, text) => text && [html("div", { class: "soft" }, label), html("pre", {}, text)];

/// A part that is built when it is first opened: typesetting many steps takes a while.
function folded(title, open, build) {
  const node = html("details", {}, html("summary", {}, title));
  node.ontoggle = () => node.open && node.childElementCount === 1 && fill(node, {}, [build()]);
  node.open = open;
  node.ontoggle();
  return node;
}

function ruleStatement(name) {
  if (!Object.hasOwn(data.rules, name)) return html("h3", {}, name);
  const { form, gives, conditions, derivation, source: credit } = data.rules[name];
  const rightSide = (text) => (text ? ` = ${text}` : "");
  return [
    html("h3", {}, name, " ", html("span", { class: "soft" }, credit)),
    formula([`Int[${form[0]}, x]${rightSide(gives[0])}`,
      form[1] && `\\int ${form[1]} \\, dx${rightSide(gives[1])}`]),
    conditions && html("p", {}, conditions),
    derivation && html("p", { class: "soft" }, derivation),
  ];
}

function resultCard(result, details, problemDetails) {
  const { steps = [], jumps = [], rules, nonzero } = details;
  const { integral, integrandSize } = problemDetails;
  const isFew = steps.length <= 8;
  return html("section", { class: "card" },
    html("h2", {}, result.system, " ", badge(result.grade)),
    html("div", { class: "facts" },
      fact("time", duration(result.time)),
      result.size > 0 && fact("size", result.size),
      result.ratio > 0 && fact("normalised size", result.ratio.toFixed(2)),
      (result.verdict || details.answer) && fact("verdict", result.verdict || "not checked"),
      steps.length > 0 && fact("steps", steps.length),
      rules.length > 0 && [fact("rules", rules.length),
        fact("rules / integrand size", (rules.length / integrandSize).toFixed(3))]),
    details.answer?.[1] && formula(details.answer),
    nonzero.length > 0 && html("p", {}, `Provided that ${nonzero.map((text) => `${text} ≠ 0`).join(", ")}.`),
    [details.message, details.reason, ...jumps].map((text) => text && html("p", {}, text)),
    details.counterexample && html("p", { class: "refuted" }, `Counterexample: ${details.counterexample}`),
    source("Input", details.input || integral[0]),
    source("Output", details.output || details.answer?.[0]),
    steps.length > 0 && folded("Steps", isFew, () => steps.map(([rule, state], index) =>
      [html("h3", {}, `${index + 1}. ${rule}`), formula(state)])),
    rules.length > 0 && folded("Rules used", isFew, () => rules.map(ruleStatement)));
}

function referenceCard({ reference, alternative, noClosedForm }) {
  if (!reference) {
    return html("p", {}, noClosedForm ? "No closed form is known." : "The suite gives no reference.");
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
  const problem = problems.find((candidate) => candidate.id === id);
  if (!problem) throw new Error(`This report has no problem ${id}.`);
  const details = await detailsOf(problem);
  const neighbour = (text, step) => {
    const other = problems[problem.number + step];
    return other && link(text, "problem", { id: other.id });
  };
  return [
    html("div", { class: "controls" }, html("strong", {}, id), fact("integrand size", details.integrandSize),
      neighbour("previous", -1), neighbour("next", 1)),
    formula(details.integral),
    referenceCard(details),
    problem.results.map((result) => resultCard(result, details.results[result.system], details)),
  ];
}
