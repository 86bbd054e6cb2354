"use strict";
// Turns a chart's rows into a figure of Plotly's, for a width in pixels.

const COLORS = ["#12355b", "#e0a526", "#2a9d8f", "#b23a48", "#7a9cc6", "#8d6a9f", "#8a94a3", "#c46a2b"];
const INK = "#1b2430";
const GRID = "#e4e8ed";
const FAMILY = getComputedStyle(document.body).fontFamily;
const FONT = { family: FAMILY, size: 12, color: INK };
const LINE = 16; // The height of a line of that font.
const NARROW = 450; // Below this width, a row's label goes above it.
const SMALL_ROWS = 4;
const RULER = document.createElement("canvas").getContext("2d");

// Plotly reads tags in a label, and labels come from users' files.
const plain = (text) => (typeof text === "string" ? text.replace(/&/g, "&amp;").replace(/</g, "&lt;") : text);
const distinct = (values) => [...new Set(values)];
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const isSideways = (chart) => ["bars", "dots"].includes(chart.kind);

function widthOf(text, font = `${FONT.size}px ${FAMILY}`) {
  RULER.font = font;
  return RULER.measureText(text).width;
}

// Lines no wider than `width`. A word that is wider still, such as a file's name, is broken.
function wrap(text, width, font) {
  const fits = (line) => widthOf(line.trimEnd(), font) <= width;
  const lines = [""];
  for (const piece of String(text).trim().split(/\s+/).flatMap((word) => (fits(word) ? [`${word} `] : [...word, " "]))) {
    if (lines.at(-1) && !fits(lines.at(-1) + piece)) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

// A scenario of the user's has the name of its file.
const labelLines = (label, width) => wrap(String(label).replaceAll("_", " "), width);
const joined = (lines) => lines.map(plain).join("<br>");

// Where the rows of a sideways chart go, in pixels from the top. Each is as tall as its label needs.
function placeRows(chart, width, nSeries) {
  const isAbove = width < NARROW;
  const labels = distinct(chart.rows.map((row) => row.x));
  const least = chart.kind === "dots" ? 6 + 7 * nSeries : isAbove ? 13 : 18;
  // A chart of few rows is given thicker ones, where there is room.
  const band = isAbove ? least : Math.max(least, Math.min(44, 160 / labels.length));
  let top = 0;
  const rows = labels.map((x) => {
    const lines = labelLines(x, isAbove ? width - 34 : 0.4 * width);
    const height = (isAbove ? LINE * lines.length + band + 2 : Math.max(LINE * lines.length, band)) + 8;
    top += height;
    return [x, { lines, bottom: top, middle: isAbove ? top - 6 - band / 2 : top - height / 2 }];
  });
  const left = isAbove ? 16 : 14 + Math.max(0, ...rows.flatMap(([, { lines }]) => lines.map((line) => widthOf(line))));
  return { rows: new Map(rows), height: top, band, left, isAbove };
}

// A legend that does not fit on one line is set in columns as wide as its longest entry.
function legendHeight(entries, width) {
  const widths = entries.map((lines) => 52 + Math.max(...lines.map((line) => widthOf(line))));
  const perLine = total(widths) <= width ? entries.length : Math.max(1, Math.floor(width / Math.max(...widths)));
  return 8 + Math.ceil(entries.length / perLine) * (4 + LINE * Math.max(...entries.map((lines) => lines.length)));
}

function seriesTraces(chart, name, color, shift, placed) {
  const rows = chart.rows.filter((row) => row.series === name);
  const column = (key) => rows.map((row) => row[key] ?? null);
  const [x, y] = [column("x").map(plain), column("y")];
  const hasBand = column("low").some((low) => low !== null);
  const common = { legendgroup: name, marker: { color } };
  const isOverlay = chart.overlay.includes(name);
  if (chart.kind === "steps") return [{ ...common, x, y, stackgroup: "all", line: { shape: "hv", width: 0.5, color }, fillcolor: color }];
  if (chart.kind === "scatter" && !isOverlay) {
    return [{ ...common, x, y, mode: "markers", text: column("label").map(plain), hoverinfo: "text+x+y", marker: { color, size: column("size"), opacity: 0.75 } }];
  }
  if (isSideways(chart)) {
    const places = rows.map((row) => placed.rows.get(row.x).middle);
    const customdata = rows.map((row) => joined(placed.rows.get(row.x).lines));
    const sideways = { ...common, x: y, customdata, hovertemplate: `%{customdata}<br>${plain(name)}: %{x:.3~f}<extra></extra>` };
    if (chart.kind === "bars") return [{ ...sideways, type: "bar", orientation: "h", y: places, width: placed.band }];
    const error_x = {
      color, thickness: 1.4, width: 0, visible: hasBand,
      array: rows.map((row) => (row.high ?? row.y) - row.y),
      arrayminus: rows.map((row) => row.y - (row.low ?? row.y)),
    };
    return [{ ...sideways, mode: "markers", marker: { color, size: 8 }, y: places.map((place) => place + 7 * shift), error_x }];
  }
  if (isOverlay) {
    const mode = rows.length < 15 && chart.kind !== "scatter" ? "lines+markers" : "lines";
    // A white edge keeps it visible over dark columns.
    const marker = { color, size: 8, line: { color: "white", width: 1.5 } };
    const halo = { x, y, mode: "lines", line: { color: "white", width: 3.6 }, showlegend: false, legendgroup: name, hoverinfo: "skip" };
    return [...(chart.kind === "columns" ? [halo] : []), { ...common, x, y, mode, marker, line: { color, width: 1.6, dash: "dot" } }];
  }
  if (chart.kind === "columns") return [{ ...common, type: "bar", x, y }];
  const edge = { x, mode: "lines", line: { width: 0 }, showlegend: false, legendgroup: name, hoverinfo: "skip" };
  const band = [{ ...edge, y: column("low") }, { ...edge, y: column("high"), fill: "tonexty", fillcolor: `${color}2b` }];
  return [...(hasBand ? band : []), { ...common, x, y, mode: rows.length > 1 ? "lines" : "markers", line: { color, width: 2.2 } }];
}

// A row is a chain of names, and its series is where it starts. A name has a node for each step at which it occurs.
function describeFlows(chart, width) {
  const nodes = new Map();
  const node = (key, name) => (nodes.has(key) ? nodes : nodes.set(key, { at: nodes.size, name })).get(key).at;
  const links = chart.rows.flatMap((row) => {
    const steps = [node("start", row.series), ...row.x.split(" > ").map((name, step) => node(`${step} ${name}`, name)), node("end", "Households")];
    return steps.slice(1).map((target, at) => ({ source: steps[at], target, value: row.y, label: plain(row.x) }));
  });
  const link = Object.fromEntries(["source", "target", "value", "label"].map((key) => [key, links.map((each) => each[key])]));
  const label = [...nodes.values()].map(({ name }) => joined(wrap(name, 0.4 * width)));
  const trace = { type: "sankey", arrangement: "fixed", valueformat: ".4f", textfont: { color: INK, size: 11, shadow: "none" }, link: { ...link, color: `${COLORS[1]}59` }, node: { label, color: COLORS[0], thickness: 8, pad: 24, line: { width: 0 } } };
  return { data: [trace], layout: { height: 460, margin: { l: 4, r: 4, t: 16, b: 16 }, font: FONT } };
}

// Colour follows the square root, or a tariff's own payer would drown out all others.
function describeMatrix(chart, width) {
  const [down, across] = ["x", "series"].map((key) => distinct(chart.rows.map((row) => row[key])));
  const values = down.map((x) => across.map((series) => chart.rows.find((row) => row.x === x && row.series === series)?.y ?? null));
  const trace = {
    type: "heatmap", x: across.map(plain), y: down.map(plain), z: values.map((row) => row.map((y) => y && Math.sqrt(Math.abs(y)))),
    text: values.map((row) => row.map((y) => y?.toFixed(2) ?? "")), texttemplate: "%{text}", textfont: { size: width < NARROW ? 9 : 11 },
    hovertemplate: "%{y}, %{x}: %{text}<extra></extra>", colorscale: [[0, "#f6f8fa"], [1, COLORS[0]]], zmin: 0, showscale: false, xgap: 2, ygap: 2,
  };
  const axis = { automargin: true, type: "category", showgrid: false, ticks: "", fixedrange: true, dtick: 1 };
  const font = { ...FONT, size: width < NARROW ? 10 : 12 };
  return { data: [trace], layout: { height: 110 + 27 * down.length, margin: { l: 8, r: 8, t: 8, b: 8 }, font, dragmode: false, xaxis: { ...axis, side: "top", autotickangles: [0, -90] }, yaxis: { ...axis, autorange: "reversed" } } };
}

// No axis can be dragged or zoomed, so that a finger on a chart scrolls the page.
function describeAxes(chart, width, isSmall) {
  const names = distinct(chart.rows.map((row) => row.series));
  const colored = names.filter((name) => !chart.overlay.includes(name));
  const placed = isSideways(chart) && placeRows(chart, width, names.length);
  const left = placed ? placed.left : 8;
  const room = width - (placed ? left : 50) - 16;
  const entries = names.map((name) => labelLines(name, room - 52));
  const data = names.flatMap((name, at) => {
    const color = colored.includes(name) ? COLORS[colored.indexOf(name) % COLORS.length] : INK;
    const yaxis = chart.panels && at ? `y${at + 1}` : "y";
    return seriesTraces(chart, name, color, at - (names.length - 1) / 2, placed).map((trace) => ({ ...trace, yaxis, name: joined(entries[at]) }));
  });
  const hasLegend = names.length > 1 && !chart.panels;
  const top = hasLegend ? legendHeight(entries, room) : 10;
  const titled = (text, length) => ({ text: joined(wrap(text ?? "", length)), standoff: 8, font: FONT });
  const axis = { fixedrange: true, automargin: true };
  const values = { ...axis, nticks: isSmall || (placed && room < NARROW) ? 6 : 8, gridcolor: GRID, zerolinecolor: "#8a94a3", hoverformat: ".3~f", separatethousands: true, ticklabelstandoff: placed ? 0 : 4 };
  const layout = {
    margin: { l: left, r: 16, t: top, b: chart.across ? 50 : 26 },
    font: FONT,
    dragmode: false,
    barmode: "relative",
    bargap: 0.3,
    showlegend: hasLegend,
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", traceorder: "normal", maxheight: 1000 },
    hovermode: placed || chart.kind === "scatter" ? "closest" : "x unified",
  };
  if (placed) {
    const annotations = [...placed.rows.values()].map(({ lines, middle }) => ({
      text: joined(lines), showarrow: false, borderpad: 0, borderwidth: 0, xref: "paper", x: 0,
      ...(placed.isAbove
        ? { y: middle - placed.band / 2 - 1, yanchor: "bottom", xanchor: "left", align: "left", bgcolor: "#fff" }
        : { y: middle, xanchor: "right", xshift: -8, align: "right" }),
    }));
    const xaxis = { ...values, tickangle: 0, title: titled(chart.across, room) };
    const yaxis = { fixedrange: true, visible: false, range: [placed.height, 0] };
    // Dots need a rule between rows, to show whose label they have.
    const edges = chart.kind === "dots" ? [...placed.rows.values()].map(({ bottom }) => bottom) : [];
    const shapes = edges.map((y) => ({ type: "line", layer: "below", xref: "paper", x0: 0, x1: 1, y0: y, y1: y, line: { color: GRID, width: 1 } }));
    return { data, layout: { ...layout, height: top + placed.height + layout.margin.b, annotations, shapes, xaxis, yaxis } };
  }
  const places = distinct(chart.rows.map((row) => row.x));
  const height = chart.panels ? (isSmall ? 100 : 170) * names.length : isSmall ? 150 : 290;
  layout.height = top + height + (chart.across ? 24 : 0);
  layout.xaxis = { ...axis, showgrid: false, zeroline: false, showline: true, linecolor: INK, ticks: "outside", ticklen: 4, title: titled(chart.across, room) };
  layout.yaxis = { ...values, title: titled(chart.upright, height - 20) };
  // Lines that come near zero are drawn from it, or their slopes would be overstated.
  const heights = chart.rows.map((row) => row.y ?? NaN).filter(Number.isFinite);
  if (Math.min(...heights) < Math.max(...heights) / 2) layout.yaxis.rangemode = "tozero";
  if (places.length < Math.min(12, room / 32) && places.every(Number.isInteger)) layout.xaxis.tickvals = places;
  if (chart.panels) {
    layout.grid = { rows: names.length, columns: 1, pattern: "coupled", ygap: 0.12 };
    names.forEach((name, at) => (layout[`yaxis${at ? at + 1 : ""}`] = { ...values, nticks: 5, title: titled(name, height / names.length - 30) }));
  }
  return { data, layout };
}

// A small chart keeps only the first few rows of a sideways one.
function describe(chart, width, isSmall = false) {
  if (chart.kind === "matrix") return describeMatrix(chart, width);
  if (chart.kind === "flows" && width >= NARROW) return describeFlows(chart, width);
  const drawn = chart.kind === "flows" ? { ...chart, kind: "bars" } : chart;
  if (!(isSmall && isSideways(drawn))) return describeAxes(drawn, width, isSmall);
  const labels = distinct(chart.rows.map((row) => row.x));
  const rows = chart.rows.filter((row) => labels.indexOf(row.x) < SMALL_ROWS);
  return describeAxes({ ...drawn, rows, across: labels.length > SMALL_ROWS ? `The first ${SMALL_ROWS} of ${labels.length}` : drawn.across }, width, isSmall);
}

// Without a width, a chart fills its place on the screen.
function draw(element, chart, width = element.clientWidth) {
  const isSmall = element.classList.contains("small");
  const { data, layout } = describe(chart, width, isSmall);
  return Plotly.react(element, data, { ...layout, width }, { displayModeBar: false, staticPlot: isSmall });
}
