"use strict";
// Draws the charts of a page when it is first shown.

const DATA = JSON.parse(document.getElementById("data").textContent);
const COLORS = ["#12355b", "#e0a526", "#2a9d8f", "#b23a48", "#7a9cc6", "#8d6a9f"];
const INK = "#1b2430";
const GRID = "#e4e8ed";

// Plotly reads tags in a label, and labels come from users' files.
const plain = (text) => (typeof text === "string" ? text.replace(/&/g, "&amp;").replace(/</g, "&lt;") : text);
const shorten = (text) => (text.length > 38 ? `${text.slice(0, 36).trimEnd()}…` : text);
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

function draw(element, chart) {
  const names = distinct(chart.rows.map((row) => row.series));
  const colored = names.filter((name) => !chart.overlay.includes(name));
  const traces = names.flatMap((name, at) => {
    const color = colored.includes(name) ? COLORS[colored.indexOf(name) % COLORS.length] : INK;
    return seriesTraces(chart, name, color, (at - (names.length - 1) / 2) * 0.2);
  });
  const isSideways = ["bars", "dots"].includes(chart.kind);
  const places = distinct(chart.rows.map((row) => row.x));
  const values = { nticks: 8, gridcolor: GRID, zerolinecolor: "#8a94a3", automargin: true, hoverformat: ".3~f", separatethousands: true };
  const labels = { showgrid: false, zeroline: false, automargin: true, title: { text: chart.across, standoff: 8 } };
  if (isSideways) {
    const tickvals = chart.kind === "dots" ? places.map((_, at) => at) : places.map(plain);
    Object.assign(labels, { tickvals, ticktext: places.map((x) => `${plain(shorten(String(x)))}  `), range: [places.length - 0.5, -0.5] });
    labels.type = chart.kind === "dots" ? "linear" : "category";
  } else {
    Object.assign(labels, { showline: true, linecolor: INK, ticks: "outside", ticklen: 4 });
    if (places.length < 12 && places.every(Number.isInteger)) labels.tickvals = places;
  }
  const layout = {
    height: Math.max(310, isSideways ? 70 + places.length * (chart.kind === "dots" ? 14 + 7 * names.length : 22) : 0),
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
  return Plotly.react(element, traces, layout, { displayModeBar: false, responsive: true });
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
