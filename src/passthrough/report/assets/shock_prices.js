"use strict";
// Prices a shock for the explorer. It solves the equations of passthrough.prices by repricing round after round.

const ECONOMY = DATA.economy;
const sectorsOf = (kind) => ECONOMY.sectors[["wage", "margin"].includes(kind) ? "industry" : "commodity"];
const zeros = (list) => new Float64Array(list.length);
const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);

// Adds the transpose of a sparse matrix times a vector to `sums`. These loops take nearly all of the time.
function addProduct(sums, matrix, vector) {
  for (let row = 0; row < matrix.length; row++) {
    const [columns, values] = matrix[row];
    const scale = vector[row];
    for (let at = 0; scale && at < columns.length; at++) sums[columns[at]] += values[at] * scale;
  }
  return sums;
}

// A sparse matrix with zero in the cells that fail the test.
const only = (matrix, test) => matrix.map(([columns, values], row) => [columns, Float64Array.from(values, (value, at) => (test(row, columns[at]) ? value : 0))]);

function changesOf({ kind, code, change }) {
  if (kind === "price" && Object.hasOwn(ECONOMY.named, code)) {
    return ECONOMY.named[code].changes.map(([unit, buyers]) => ({ kind, buyers, reaches: unit, percent: unit.map((x) => x * change) }));
  }
  const size = kind === "currency" ? 100 * (1 / (1 + change / 100) - 1) * ECONOMY.currencyPassthrough : change;
  const reaches = sectorsOf(kind).map(([each]) => code === ALL || code === each);
  return [{ kind, buyers: null, reaches, percent: reaches.map((x) => x * size) }];
}

function firstRound(changes, markups) {
  const { commodity, industry } = ECONOMY.sectors;
  const fixed = commodity.map(() => new Uint8Array(industry.length));
  const [atHome, abroad, forHouseholds] = [zeros(commodity), zeros(commodity), zeros(commodity)];
  const [variable, margins] = [zeros(industry), zeros(industry)];
  for (const { percent, buyers, reaches } of changes.filter((each) => each.kind === "price")) {
    const pays = (_, buyer) => buyers?.[buyer] ?? true;
    for (const matrix of [ECONOMY.domestic, ECONOMY.imported]) addProduct(variable, only(matrix, pays), percent);
    commodity.forEach((_, at) => {
      if (!reaches[at]) return;
      industry.forEach((__, buyer) => (fixed[at][buyer] ||= pays(at, buyer)));
      if (!buyers) [atHome[at], abroad[at], forHouseholds[at]] = [atHome[at] + percent[at], abroad[at] + percent[at], 1];
    });
  }
  const isFree = (row, column) => !fixed[row][column];
  for (const { kind, percent } of changes.filter((each) => each.kind !== "price")) {
    if (kind === "wage") percent.forEach((value, at) => (variable[at] += ECONOMY.pay[at] * value));
    else if (kind === "margin") percent.forEach((value, at) => (margins[at] += value));
    else {
      addProduct(variable, only(ECONOMY.imported, isFree), percent);
      percent.forEach((value, at) => (abroad[at] += forHouseholds[at] ? 0 : value));
    }
  }
  return { costs: variable.map((value, at) => markups[at] * value + margins[at]), atHome, abroad, forHouseholds, domestic: only(ECONOMY.domestic, isFree) };
}

// One month. A fraction `f` of each industry's prices is reset, at that month's prices of its inputs.
function reprice(before, first, markups, f) {
  let x = before;
  for (let round = 0; round < 5000; round++) {
    const prices = addProduct(zeros(ECONOMY.sectors.commodity), ECONOMY.market_shares, x);
    const inputs = addProduct(zeros(x), first.domestic, prices);
    const next = x.map((_, at) => (1 - f[at]) * before[at] + f[at] * (first.costs[at] + markups[at] * inputs[at]));
    if (next.every((value, at) => Math.abs(value - x[at]) <= 1e-10 * (1 + Math.abs(value)))) {
      return [next, prices.map((value, at) => (first.forHouseholds[at] ? 0 : value))];
    }
    x = next;
  }
  throw new Error("Prices did not settle.");
}

// The long run by category, or with `months`, a path of such.
function priceShock(changes, markup, months) {
  const { producers, at_home, abroad, distribution } = ECONOMY.markups[markup];
  const first = firstRound(changes, producers);
  const [f, g] = [ECONOMY.producer_frequencies, ECONOMY.shelf_frequencies].map((each) => (months ? each : each.map(() => 1)));
  const inSpending = (matrix, vector, sums = zeros(ECONOMY.weights)) => addProduct(sums, matrix, vector);
  let [x, shelves, passedOn] = [zeros(f), [zeros(g), zeros(g), zeros(g)]];
  return Array.from({ length: months ?? 1 }, () => {
    [x, passedOn] = reprice(x, first, producers, f);
    shelves = [first.atHome, first.abroad, passedOn].map((now, part) => now.map((value, at) => (1 - g[at]) * shelves[part][at] + g[at] * value));
    const parts = [
      inSpending(abroad, shelves[1], inSpending(at_home, shelves[0])),
      inSpending(at_home, shelves[2]),
      inSpending(distribution, passedOn.map((value, at) => value + first.atHome[at])),
    ];
    return [...parts, parts[0].map((value, at) => value + parts[1][at] + parts[2][at])];
  });
}
