"use strict";
// Saves a chart as CSV or as an image. Either leaves the page, so it carries all of the chart's
// `about`: subject, place, title, finding, reading, unit, period, headings, caveat and sources,
// and from an explorer, its scenario.

const DATA = JSON.parse(document.getElementById("data").textContent);
const IS_SAMPLE = document.body.dataset.origin === "sample";
const IMAGE = { width: 860, margin: 20, scale: 2 };

const slug = (text, mark) => text.toLowerCase().match(/[a-z0-9]+/g)?.join(mark) ?? "";
const fileName = ({ about }) => slug(`${IS_SAMPLE ? "sample " : ""}${about.subject} ${about.title}`, "-");
const subjectOf = ({ about }) => [about.subject, IS_SAMPLE ? "a simulated economy" : about.place].filter(Boolean).join(", ");

// Text that a spreadsheet would run gets an apostrophe.
function csvCell(value) {
  const text = typeof value === "string" && /^[=+\-@\t\r]/.test(value) ? `'${value}` : String(value ?? "");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const csvLink = (lines) => `data:text/csv;charset=utf-8,${encodeURIComponent([...lines, ""].join("\n"))}`;

// What `x` is, where the figure does not say.
function headingOfX({ across, rows }) {
  if (across) return across;
  if (rows.every(({ x }) => Number.isInteger(x) && x > 1800)) return "year";
  return rows.every(({ x }) => /^\d{4}-\d\d-\d\d/.test(x)) ? "date" : "category";
}

function chartCsv(chart) {
  const { rows, about } = chart;
  const [x = headingOfX(chart), series = "series"] = about.headings ?? [];
  const has = (key, type) => rows.some((row) => typeof row[key] === type);
  const others = Object.keys(rows[0] ?? {}).filter((key) => !["x", "series", "basis", "caveat"].includes(key) && has(key, "string"));
  const columns = [
    [slug(x, "_"), (row) => row.x],
    [slug(series, "_"), (row) => row.series],
    ["value", (row) => row.y],
    ...[...(has("low", "number") ? ["low", "high"] : []), ...others].map((key) => [key, (row) => row[key]]),
    ["unit", () => about.unit],
    ["chart", () => about.title],
    ...(about.scenario ? [["scenario", () => about.scenario]] : []),
    ["subject", () => subjectOf(chart)],
    ["period", () => about.period],
    ["caveat", (row) => ("caveat" in row ? row.caveat : about.caveat)],
    ["sources", () => about.sources],
    ["built", () => DATA.built],
    ["origin", () => document.body.dataset.origin],
  ];
  return [columns.map(([name]) => name), ...rows.map((row) => columns.map(([, cell]) => cell(row)))].map((cells) => cells.map(csvCell).join());
}

async function saveImage(chart) {
  const { about } = chart;
  const width = IMAGE.width - 2 * IMAGE.margin;
  const lines = (text, size, color, weight = "") => {
    const font = `${weight} ${size}px ${FAMILY}`;
    return text ? wrap(text, width, font).map((line) => ({ line, font, color, height: Math.round(1.4 * size) })) : [];
  };
  const head = [
    ...lines(IS_SAMPLE && "SAMPLE DATA. No number here describes a real economy.", 13, "#b45309", "bold"),
    ...lines(subjectOf(chart), 13, "#5b6675"),
    ...lines(about.finding || about.title, 18, COLORS[0], "bold"),
    ...lines(`${about.finding ? `${about.title}. ` : ""}${[about.unit, about.period].filter(Boolean).join("; ")}`, 13, INK),
  ];
  const foot = [...lines(about.reading, 12, INK), ...lines(about.caveat, 12, "#7a3a06"), ...lines(`Sources: ${about.sources} ${DATA.built}`, 12, "#5b6675")];
  const figure = describe(chart, width);
  const { height } = figure.layout;
  const picture = Object.assign(new Image(), { src: await Plotly.toImage(figure, { format: "png", width, height, scale: IMAGE.scale }) });
  await picture.decode();

  const canvas = document.createElement("canvas");
  canvas.width = IMAGE.scale * IMAGE.width;
  canvas.height = IMAGE.scale * (total([...head, ...foot].map((each) => each.height)) + height + 20 + 2 * IMAGE.margin);
  const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "#fff", textBaseline: "top" });
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(IMAGE.scale, IMAGE.scale);
  let top = IMAGE.margin;
  const write = ({ line, font, color, height }) => {
    Object.assign(pen, { font, fillStyle: color }).fillText(line, IMAGE.margin, top);
    top += height;
  };
  head.forEach(write);
  pen.drawImage(picture, IMAGE.margin, top + 8, width, height);
  top += height + 20;
  foot.forEach(write);
  const href = URL.createObjectURL(await new Promise((done) => canvas.toBlob(done)));
  Object.assign(document.createElement("a"), { href, download: `${fileName(chart)}.png` }).click();
}

function offerToSave(figure, chart) {
  Object.assign(figure.querySelector(".csv"), { href: csvLink(chartCsv(chart)), download: `${fileName(chart)}.csv` });
  figure.querySelector(".save").onclick = () => saveImage(chart);
}

for (const element of document.querySelectorAll("figure [data-chart]")) offerToSave(element.closest("figure"), DATA.charts[element.dataset.chart]);
