// The three plots of the overview.

const plot = { width: 400, height: 250, left: 62, right: 18, top: 8, bottom: 34 };

const compact = new Intl.NumberFormat("en", { notation: "compact" }).format;
const colourOf = (system) => systemColours[systems.indexOf(system) % systemColours.length];

function figure(title, note, legend, ...marks) {
  return html("div", {}, html("h2", {}, title, " ", html("span", { class: "soft" }, note)),
    svg("svg", { viewBox: `0 0 ${plot.width} ${plot.height}`, role: "img", "aria-label": title }, marks),
    html("div", { class: "legend" }, legend.map(([name, colour]) =>
      html("span", {}, html("span", { class: "swatch", style: `background:${colour}` }), name))));
}

/// The middle and the thickness of a system's row.
function band(index) {
  const step = (plot.height - plot.top - plot.bottom) / systems.length;
  return [plot.top + step * (index + 0.5), Math.min(step * 0.62, 44)];
}

const rowLabels = () => systems.map((system, index) =>
  svg("text", { x: plot.left - 6, y: band(index)[0] + 4, "text-anchor": "end" }, system));

function bottomAxis(ticks, position, label) {
  const y = plot.height - plot.bottom;
  return ticks.map((tick) => [
    svg("line", { class: "grid", x1: position(tick), x2: position(tick), y1: plot.top, y2: y }),
    svg("text", { x: position(tick), y: y + 14, "text-anchor": "middle" }, label(tick))]);
}

/// The powers of ten that span the values, and the position of a value between `from` and `to`.
function logScale(values, from, to) {
  const low = Math.floor(Math.log10(values.reduce((a, b) => Math.min(a, b), values[0] ?? 1)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(values.reduce((a, b) => Math.max(a, b), 1))));
  const ticks = Array.from({ length: high - low + 1 }, (_, i) => 10 ** (low + i));
  return [ticks, (value) => from + ((to - from) * (Math.log10(value) - low)) / (high - low)];
}

function gradePlot(shown) {
  const x = (share) => plot.left + share * (plot.width - plot.left - plot.right);
  const bars = systems.map((system, index) => {
    const own = shown.filter((result) => result.system === system && !result.problem.isOpen);
    const [y, height] = band(index);
    let before = 0;
    return [...gradeColours].map(([grade, colour]) => {
      const count = own.filter((result) => result.grade === grade).length;
      const start = x(before / own.length);
      before += count;
      return count > 0 && svg("rect",
        { x: start, width: x(before / own.length) - start, y: y - height / 2, height, fill: colour },
        svg("title", {}, `${grade}: ${count} of ${own.length}`));
    });
  });
  return figure("Grades", "", [...gradeColours],
    bottomAxis([0, 0.25, 0.5, 0.75, 1], x, (share) => `${100 * share}%`), rowLabels(), bars);
}

function sizePlot(shown) {
  const points = shown.filter((result) => result.solved && result.ratio);
  const sizes = points.flatMap((result) => [result.size, result.problem.optimal]);
  const [ticks, x] = logScale(sizes, plot.left, plot.width - plot.right);
  const [, y] = logScale(sizes, plot.height - plot.bottom, plot.top);
  const [first, last] = [ticks[0], ticks.at(-1)];
  // One path per system, with one dot per pixel, stays quick however many problems there are.
  const dots = [...systems].reverse().map((system) => svg("path", {
    d: [...new Set(points.filter((result) => result.system === system).map((result) =>
      `M${Math.round(x(result.problem.optimal))} ${Math.round(y(result.size))}h0`))].join(""),
    stroke: colourOf(system), "stroke-width": points.length > 3000 ? 2 : 3.5, "stroke-linecap": "round", opacity: 0.7,
  }));
  const guide = (factor, dashes) => svg("line", {
    class: "guide", x1: x(first), y1: y(factor * first), x2: x(last / factor), y2: y(last), "stroke-dasharray": dashes,
  });
  return figure("Size against optimal", "dashed: twice", systems.map((system) => [system, colourOf(system)]),
    bottomAxis(ticks, x, compact),
    ticks.map((tick) => svg("text", { x: plot.left - 6, y: y(tick) + 4, "text-anchor": "end" }, compact(tick))),
    svg("text", { x: (plot.left + plot.width) / 2, y: plot.height - 4, "text-anchor": "middle" }, "leaves of the optimal form"),
    svg("text", { transform: "translate(12 112) rotate(-90)", "text-anchor": "middle" }, "leaves of the answer"),
    guide(1, "none"), guide(2, "4 3"), dots);
}

function timePlot(shown) {
  const timed = shown.filter((result) => result.solved && result.time > 0);
  const [ticks, x] = logScale(timed.map((result) => result.time), plot.left, plot.width - plot.right);
  const boxes = systems.map((system, index) => {
    const times = Float64Array.from(timed.filter((result) => result.system === system), (result) => result.time).sort();
    if (times.length === 0) return null;
    const quartiles = [0, 0.25, 0.5, 0.75, 1].map((share) => times[Math.round(share * (times.length - 1))]);
    const [least, lower, median, upper, most] = quartiles.map(x);
    const [y, height] = band(index);
    return svg("g", { stroke: colourOf(system), fill: colourOf(system) },
      svg("title", {}, quartiles.map(duration).join(", ")),
      svg("line", { x1: least, x2: most, y1: y, y2: y }),
      svg("rect", { x: lower, width: upper - lower, y: y - height / 2, height, "fill-opacity": 0.3 }),
      svg("line", { x1: median, x2: median, y1: y - height / 2, y2: y + height / 2, "stroke-width": 3 }));
  });
  return figure("Times", "range, quartiles and median", [], bottomAxis(ticks, x, duration), rowLabels(), boxes);
}
