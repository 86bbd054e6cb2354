"use strict";
// Draws the charts of a page when it is first shown.

const DATA = JSON.parse(document.getElementById("data").textContent);
const COLORS = ["#12355b", "#e0a526", "#2a9d8f", "#b23a48", "#7a9cc6", "#8d6a9f"];
const INK = "#1b2430";
const GRID = "#e4e8ed";
const [IMAGE_WIDTH, PAPER_WIDTH] = [860, 660];

// Plotly reads tags in a label, and labels come from users' files.
const plain = (text) => (typeof text === "string" ? text.replace(/&/g, "&amp;").replace(/</g, "&lt;") : text);
const wrap = (text, width) => text.replace(new RegExp(`(.{1,${width}})(?:\\s+|$)`, "g"), "$1\n").trim().split("\n").map(plain);
const distinct = (values) => [...new Set(values)];

function seriesTraces(chart, name, color, shift) {
  const rows = chart.rows.filter((row) => row.series === name);
  const column = (key) => rows.map((row) => row[key] ?? null);
  const [x, y] = [column("x").map(plain), column("y")];
  const hasBand = column("low").some((low) => low !== null);
  const common = { name: plain(name), legendgroup: name, marker: { color } };
  const isOverlay = chart.overlay.includes(name);
  if (chart.kind === "steps") return [{ ...common, x, y, stackgroup: "all", line: { shape: "hv", width: 0.5, color }, fillcolor: color }];
  if (chart.kind === "scatter" && !isOverlay) {
    return [{ ...common, x, y, mode: "markers", text: column("label").map(plain), hoverinfo: "text+x+y", marker: { color, size: column("size"), opacity: 0.75 } }];
  }
  if (chart.kind === "bars") return [{ ...common, type: "bar", orientation: "h", x: y, y: x }];
  if (chart.kind === "dots") {
    const labels = distinct(chart.rows.map((row) => row.x));
    const error_x = {
      color, thickness: 1.4, width: 0, visible: hasBand,
      array: rows.map((row) => (row.high ?? row.y) - row.y),
      arrayminus: rows.map((row) => row.y - (row.low ?? row.y)),
    };
    const places = rows.map((row) => labels.indexOf(row.x) + shift);
    return [{ ...common, mode: "markers", marker: { color, size: 8 }, x: y, y: places, error_x, hoverinfo: "x+name" }];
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
  const label = [...nodes.values()].map(({ name }) => wrap(name, width < 450 ? 24 : 46).join("<br>"));
  const trace = { type: "sankey", arrangement: "fixed", valueformat: ".4f", textfont: { color: INK, size: 11, shadow: "none" }, link: { ...link, color: `${COLORS[1]}59` }, node: { label, color: COLORS[0], thickness: 8, pad: 24, line: { width: 0 } } };
  return { data: [trace], layout: { height: 460, margin: { l: 4, r: 4, t: 16, b: 16 }, font: { family: getComputedStyle(document.body).fontFamily } } };
}

// Colour follows the square root, or a tariff's own payer would drown out all others.
function describeMatrix(chart, width) {
  const [down, across] = ["x", "series"].map((key) => distinct(chart.rows.map((row) => row[key])));
  const values = down.map((x) => across.map((series) => chart.rows.find((row) => row.x === x && row.series === series)?.y ?? null));
  const trace = {
    type: "heatmap", x: across.map(plain), y: down.map(plain), z: values.map((row) => row.map((y) => y && Math.sqrt(Math.abs(y)))),
    text: values.map((row) => row.map((y) => y?.toFixed(2) ?? "")), texttemplate: "%{text}", textfont: { size: width < 450 ? 9 : 11 },
    hovertemplate: "%{y}, %{x}: %{text}<extra></extra>", colorscale: [[0, "#f6f8fa"], [1, COLORS[0]]], zmin: 0, showscale: false, xgap: 2, ygap: 2,
  };
  const axis = { automargin: true, type: "category", showgrid: false, ticks: "", fixedrange: true, dtick: 1 };
  const font = { family: getComputedStyle(document.body).fontFamily, size: width < 450 ? 10 : 12, color: INK };
  return { data: [trace], layout: { height: 110 + 27 * down.length, margin: { l: 8, r: 8, t: 8, b: 8 }, font, xaxis: { ...axis, side: "top" }, yaxis: { ...axis, autorange: "reversed" } } };
}

function describe(chart, width) {
  if (chart.kind === "matrix") return describeMatrix(chart, width);
  if (chart.kind === "flows") return describeFlows(chart, width);
  const names = distinct(chart.rows.map((row) => row.series));
  const colored = names.filter((name) => !chart.overlay.includes(name));
  const traces = names.flatMap((name, at) => {
    const color = colored.includes(name) ? COLORS[colored.indexOf(name) % COLORS.length] : INK;
    const yaxis = chart.panels && at ? `y${at + 1}` : "y";
    return seriesTraces(chart, name, color, (at - (names.length - 1) / 2) * 0.2).map((trace) => ({ ...trace, yaxis }));
  });
  const isSideways = ["bars", "dots"].includes(chart.kind);
  const places = distinct(chart.rows.map((row) => row.x));
  const lines = places.map((x) => wrap(String(x), width < 450 ? 20 : 36));
  const rowHeight = Math.max(chart.kind === "dots" ? 14 + 7 * names.length : 22, ...lines.map((each, at) => 7.5 * (each.length + (lines[at + 1]?.length ?? 1)) + 3));
  const values = { title: { text: chart.upright, standoff: 8 }, nticks: 8, gridcolor: GRID, zerolinecolor: "#8a94a3", automargin: true, hoverformat: ".3~f", separatethousands: true };
  const labels = { showgrid: false, zeroline: false, automargin: true, title: { text: chart.across, standoff: 8 } };
  if (isSideways) {
    const tickvals = chart.kind === "dots" ? places.map((_, at) => at) : places.map(plain);
    Object.assign(labels, { tickvals, ticktext: lines.map((each) => `${each.join("  <br>")}  `), range: [places.length - 0.5, -0.5] });
    labels.type = chart.kind === "dots" ? "linear" : "category";
  } else {
    Object.assign(labels, { showline: true, linecolor: INK, ticks: "outside", ticklen: 4 });
    if (places.length < 12 && places.every(Number.isInteger)) labels.tickvals = places;
  }
  const layout = {
    height: Math.max(310, isSideways ? 70 + places.length * rowHeight : chart.panels ? 170 * names.length : 0),
    margin: { l: 8, r: 12, t: 10, b: 30 },
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK },
    barmode: "relative",
    bargap: 0.3,
    showlegend: names.length > 1,
    legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", traceorder: "normal" },
    hovermode: ["dots", "scatter"].includes(chart.kind) ? "closest" : `${isSideways ? "y" : "x"} unified`,
    xaxis: isSideways ? values : labels,
    yaxis: isSideways ? labels : values,
  };
  if (chart.panels) {
    layout.grid = { rows: names.length, columns: 1, pattern: "coupled", ygap: 0.12 };
    layout.showlegend = false;
    names.forEach((name, at) => (layout[`yaxis${at ? at + 1 : ""}`] = { ...values, nticks: 5, title: { text: plain(name), standoff: 8 } }));
  }
  return { data: traces, layout };
}

// Without a width, a chart fills its place on the screen.
function draw(element, chart, width) {
  const { data, layout } = describe(chart, width ?? element.clientWidth);
  return Plotly.react(element, data, { ...layout, width, autosize: !width }, { displayModeBar: false, responsive: !width });
}

// The image carries the chart's title, units, caveat and sources, since it leaves the page.
function saveImage(button) {
  const figure = button.closest("figure");
  const { data, layout } = describe(DATA.charts[figure.querySelector(".chart").id], IMAGE_WIDTH);
  const read = (selector, width) => [...figure.querySelectorAll(selector)].flatMap((x) => wrap(x.textContent.replace(/^Chart \d+|\s+/g, " ").trim(), width));
  const head = [...read("h2", 105).map((line) => `<b>${line}</b>`), ...read(".unit", 115)];
  const foot = read(".caveat, .credit", 130);
  const [top, bottom] = [19 * head.length + 60, 15 * foot.length + 70];
  const title = { text: head.join("<br>"), font: { size: 14 }, x: 0.015, xanchor: "left", y: 1, yanchor: "top", pad: { t: 22 } };
  const note = { text: foot.join("<br>"), align: "left", xref: "paper", yref: "paper", x: 1, xanchor: "right", y: 0, yanchor: "top", yshift: -56, showarrow: false, font: { size: 11 } };
  const whole = { ...layout, title, annotations: [note], margin: { l: 16, r: 20, t: top, b: bottom } };
  return Plotly.downloadImage({ data, layout: whole }, { format: "png", filename: button.dataset.file, width: IMAGE_WIDTH, height: layout.height + top + bottom - 40, scale: 2 });
}

// Paper gets every page, with its notes open.
function prepareToPrint() {
  for (const page of document.querySelectorAll("main > section")) page.hidden = false;
  for (const details of document.querySelectorAll("details")) details.open = true;
  for (const element of document.querySelectorAll(".chart")) draw(element, DATA.charts[element.id], PAPER_WIDTH);
}

async function showPage() {
  const pages = [...document.querySelectorAll("main > section")];
  const page = pages.find((each) => `#${each.id}` === location.hash) ?? pages[0];
  for (const each of pages) each.hidden = each !== page;
  for (const link of document.querySelectorAll("nav a")) {
    if (link.hash === `#${page.id}`) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  }
  page.dispatchEvent(new Event("shown"));
  await Promise.all([...page.querySelectorAll(".chart")].map((element) => draw(element, DATA.charts[element.id])));
  document.body.dataset.page = page.id;
}

addEventListener("hashchange", showPage);
addEventListener("DOMContentLoaded", showPage);
addEventListener("beforeprint", prepareToPrint);
addEventListener("afterprint", showPage);
for (const button of document.querySelectorAll(".save")) button.onclick = () => saveImage(button);
