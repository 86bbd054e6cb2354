"use strict";
// The shock explorer's form and results.

const MONTHS = 37;

// What a row can be of depends on its kind. It keeps its choice if the new kind has it.
function listCodes(row, field) {
  const [kinds, codes] = fieldsOf(row);
  if (field !== kinds) return;
  const named = kinds.value === "price" ? Object.keys(ECONOMY.named).map((x) => [x, x[0].toUpperCase() + x.slice(1)]) : [];
  const options = [[ALL, "Everything"], ...named, ...sectorsOf(kinds.value).map(([x, name]) => [x, `${name} (${x})`])];
  const chosen = codes.value;
  codes.replaceChildren(...options.map(([value, text]) => new Option(text, value, false, value === chosen)));
}

function readShockRows(rows) {
  const read = rows.map((row) => {
    const [kind, code, change] = fieldsOf(row);
    const { value, problem } = readPercent(change, "change");
    change.setAttribute("aria-invalid", Boolean(problem));
    const of = kind.value === "currency" && code.value === ALL ? "" : `${kind.value === "currency" ? ", for" : " of"} ${chosenText(code).replace(/^\w(?![A-Z])/, (x) => x.toLowerCase())}`;
    return {
      row, kind: kind.value, code: code.value, change: value, line: [kind.value, code.value, `${value}%`].join(),
      words: `${chosenText(kind)}${of}: ${signed(value)}%`, problem: unknownChoice([kind, code]) || problem,
    };
  });
  return read.map((each, at) => {
    const twin = read.findIndex(({ line }) => line === each.line);
    const repeats = each.change !== undefined && twin < at && `it repeats row ${twin + 1}. Rows add up, so remove one, or double the change.`;
    return { ...each, problem: each.problem || repeats };
  });
}

function updateShock(elements, { markup }) {
  const given = readShockRows(elements);
  const rows = given.filter((row) => row.change !== undefined);
  const problems = given.flatMap(({ problem }, at) => (problem ? [`Row ${at + 1}: ${problem}`] : []));
  for (const { row, change, words, problem } of given) row.querySelector(".told").textContent = problem ? "" : change === undefined ? "Give it a change. Until then it is left out." : words;
  showProblems(document.getElementById("shock-explorer"), problems, ["kind,code,change_pct", ...rows.map((row) => row.line)]);
  if (problems.length) return;

  const changes = rows.flatMap(changesOf);
  const longRun = Object.fromEntries(Object.keys(ECONOMY.markups).map((each) => [each, priceShock(changes, each)[0]]));
  for (const [each, parts] of Object.entries(longRun)) {
    const cells = document.querySelectorAll(`#shock-result [data-markup=${each}]`);
    [...parts.map((part) => dot(ECONOMY.weights, part)), dot(ECONOMY.core_weights, parts[3])].forEach((value, at) => showNumber(cells[at], value));
  }
  const currency = `We assume that ${100 * ECONOMY.currencyPassthrough}% of a move in the currency reaches import prices.`;
  const assumed = rows.map((row) => (row.kind === "currency" ? currency : row.kind === "price" && ECONOMY.named[row.code]?.assumption));
  const notices = [...ECONOMY.notices, ...assumed.filter(Boolean).map((text) => ["illustrative", text])];
  const caveat = caveatOf(notices);
  document.getElementById("shock-caveat").textContent = caveat;

  const prices = longRun[markup][3];
  const scenario = rows.map((row) => row.words).join("; ");
  const about = {
    subject: "Shock explorer",
    finding: `${scenario}. In the long run, consumer prices change by ${signed(dot(ECONOMY.weights, prices).toFixed(2))}%`,
    scenario,
    period: `input-output tables of ${ECONOMY.year}`,
    reading: "Nobody changes supplier, and wages and policy do not respond.",
    caveat,
    sources: "BEA.",
  };
  const largest = ECONOMY.categories.map((x, at) => ({ x, series: "Effect", y: ECONOMY.weights[at] * prices[at] }));
  largest.sort((a, b) => Math.abs(b.y) - Math.abs(a.y));
  showChart("shock-categories", {
    kind: "bars",
    rows: largest.slice(0, 10),
    about: { ...about, title: "Rise in consumer prices, by category", unit: `Percentage points in the long run, with ${MARKUPS[markup]}; the ten largest` },
  });
  const path = priceShock(changes, markup, MONTHS).flatMap((parts, x) =>
    [["Headline", ECONOMY.weights], ["Core", ECONOMY.core_weights]].map(([series, weights]) => ({ x, series, y: dot(weights, parts[3]) })));
  const timed = {
    title: "Rise in consumer prices, month by month",
    unit: `Percentage points on the level of prices, with ${MARKUPS[markup]}`,
    caveat: caveatOf([...ECONOMY.timingNotices, ...notices]),
  };
  showChart("shock-path", { kind: "lines", across: "Months after the shock", rows: path, about: { ...about, ...timed } }, caveatOf(ECONOMY.timingNotices));
}

if (ECONOMY) {
  const first = Object.hasOwn(ECONOMY.named, "oil") ? ["price", "oil", "10"] : ["import_price", ALL, "10"];
  startExplorer(document.getElementById("shock-explorer"), { first: [first], fresh: ["currency", ALL, ""], adjust: listCodes, update: updateShock });
}
