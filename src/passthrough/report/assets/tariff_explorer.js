"use strict";
// The tariff explorer: the policy's effects on a day, plus the reader's rates times their exposure.
// An effect is four numbers: direct and indirect with markups in dollars, and then in percent.

const TARIFFS = DATA.tariffs;
const EU = "0003";
const HIGHEST_RATE = 10000;

const isInForce = (first, last, day) => (first === null || first <= day) && (last === null || day <= last);
const partsOf = (effects, markup) => [0, 1].map((part) => total(effects.map(({ values }) => values[2 * Object.keys(MARKUPS).indexOf(markup) + part])));
const inWords = (day) => new Date(day).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
// A code that starts with no chapter is in the last section.
const sectionOf = (chapter) => (TARIFFS.sections.find(({ first, last }) => first <= chapter && chapter <= last) ?? TARIFFS.sections.at(-1)).section;

// The HTS prefixes of a choice of goods, which is all of them, a section such as `s17`, or a chapter.
function prefixesOf(goods) {
  const section = TARIFFS.sections.find((each) => `s${each.section}` === goods);
  return section ? TARIFFS.chapters.map(([code]) => code).filter((code) => section.first <= code && code <= section.last) : [goods];
}

function readRule(row, basis) {
  const [country, goods, rate, exempt] = fieldsOf(row);
  const { value, problem } = readPercent(rate, "rate");
  const trades = (code) => basis.cells.some(([each]) => each === code);
  const isInsideEu = basis.eu.includes(country.value) && trades(EU) && !trades(country.value);
  const rateProblem = [
    problem,
    value > HIGHEST_RATE && `the rate is over ${HIGHEST_RATE.toLocaleString("en-US")}%. Write it in percent, like 25.`,
    value === 0 && basis === TARIFFS.policy && "a rate of 0 is added to US policy, and removes nothing. To remove tariffs, use the mode end in a scenario file.",
  ].find(Boolean);
  rate.setAttribute("aria-invalid", Boolean(rateProblem));
  const product = /^\d/.test(goods.value) ? `chapter ${goods.value} (${chosenText(goods).slice(3).toLowerCase()})` : chosenText(goods).toLowerCase();
  return {
    row, country: country.value, prefixes: prefixesOf(goods.value), rate: value, spares: exempt.checked,
    words: `${value}% on ${product} from ${country.value === ALL ? "all countries" : chosenText(country)}${exempt.checked ? ", sparing exempt content" : ""}`,
    problem: unknownChoice([country, goods]) || rateProblem
      || (isInsideEu && `${chosenText(country)} is a member of the EU, and the ${basis.tradeYear} imports have only the EU total. Choose that.`),
  };
}

// Without a day, the exempt shares are the latest.
function priceRule(rule, basis, day) {
  const countries = rule.country === EU ? basis.eu : [rule.country];
  const reaches = ([country, chapter]) => (rule.country === ALL || countries.includes(country)) && (rule.prefixes[0] === ALL || rule.prefixes.includes(chapter));
  const times = (rate) => (cell) => ({ country: cell[0], section: sectionOf(cell[1]), values: cell.slice(-4).map((value) => rate * value) });
  const taxed = basis.cells.filter(reaches);
  const spared = rule.spares ? basis.exempt.filter((cell) => reaches(cell) && isInForce(cell[2], cell[3], day)) : [];
  const notice = !taxed.length ? `It matches no trade in ${basis.tradeYear} that maps to a commodity.` : rule.spares && !spared.length ? "None of these imports is exempt." : "";
  return { effects: [...taxed.map(times(rule.rate)), ...spared.map(times(-rule.rate))], notice };
}

function scenarioFile(rules, day) {
  const lines = rules.flatMap((rule, at) => rule.prefixes.map((hts) => [rule.country === EU ? "EU" : rule.country, hts, `${rule.rate}%`, rule.spares, `rule_${at + 1}`].join()));
  const headings = "country,hts,rate_pct,exempt_content,program";
  return day ? [`${headings},based_on,priced_on`, `,,,,,us_policy,${day}`, ...lines.map((line) => `${line},,`)] : [headings, ...lines];
}

function showTariffCharts(effects, markup, about) {
  const sections = TARIFFS.sections.map(({ section, name }) => [section, name]);
  for (const [by, heading, names] of [["section", "product group", new Map(sections)], ["country", "country", new Map(TARIFFS.countries)]]) {
    const groups = new Map();
    for (const effect of effects) (groups.get(effect[by]) ?? groups.set(effect[by], []).get(effect[by])).push(effect);
    const sized = [...groups].map(([key, each]) => ({ x: names.get(key) ?? String(key), parts: partsOf(each, markup) }));
    sized.sort((a, b) => Math.abs(total(b.parts)) - Math.abs(total(a.parts)));
    const rest = sized.length > 11 ? sized.splice(10) : [];
    if (rest.length) sized.push({ x: `${rest.length} others`, parts: [0, 1].map((at) => total(rest.map(({ parts }) => parts[at]))) });
    const rows = sized.flatMap(({ x, parts }) => ["Direct", "Indirect"].map((series, at) => ({ x, series, y: parts[at] })));
    showChart(`by-${by}`, { kind: "bars", rows, about: { ...about, title: `Rise in consumer prices, by ${heading}`, headings: [heading, "channel"] } });
  }
}

function updateTariffs(rows, { policy: fromPolicy, on, markup }) {
  const page = document.getElementById("explorer");
  const policy = fromPolicy === "yes" ? TARIFFS.policy : null;
  const [basis, day] = policy ? [policy, on] : [TARIFFS.alone, null];
  const given = rows.map((row) => readRule(row, basis));
  const rules = given.filter((rule) => rule.rate !== undefined);
  const problems = given.flatMap(({ problem }, at) => (problem ? [`Rule ${at + 1}: ${problem}`] : []));
  if (TARIFFS.policy) {
    const isUnknown = Boolean(policy) && !(day.length === 10 && isInForce(policy.firstDay, policy.lastDay, day));
    Object.assign(document.getElementById("policy-day"), { disabled: !policy }).setAttribute("aria-invalid", isUnknown);
    if (isUnknown) problems.unshift(`Choose a day from ${policy.firstDay} to ${policy.lastDay}, when the policy is known.`);
  }
  document.getElementById("trade-year").textContent = basis.tradeYear;
  for (const rule of given) rule.row.querySelector(".told").textContent = rule.rate !== undefined || rule.problem ? "" : "Give it a rate. Until then it is left out.";
  showProblems(page, problems, scenarioFile(rules, day));
  if (problems.length) return;

  const added = rules.flatMap((rule) => {
    const { effects, notice } = priceRule(rule, basis, day);
    rule.row.querySelector(".told").textContent = `${rule.words}: ${signed(total(partsOf(effects, markup)).toFixed(3))} points. ${notice}`;
    return effects;
  });
  const inForce = (policy?.effects ?? []).filter(([, , first, last]) => isInForce(first, last, day));
  const existing = inForce.map(([country, section, , , ...values]) => ({ country, section, values }));
  const effects = [...existing, ...added];
  for (const each of Object.keys(MARKUPS)) {
    const parts = partsOf(effects, each);
    [...parts, total(parts)].forEach((value, at) => showNumber(document.getElementById(each).cells[at + 1], value));
  }
  const [before, change] = [existing, added].map((each) => total(partsOf(each, markup)));
  document.getElementById("change").textContent = policy && rules.length ? `Your rules add ${change.toFixed(3)} points to the policy's ${before.toFixed(3)}, with ${MARKUPS[markup]}.` : "";
  const caveat = caveatOf(policy?.notices.length ? policy.notices : TARIFFS.notices);
  document.getElementById("tariff-caveat").textContent = caveat;
  const scenario = [policy && `US policy on ${inWords(day)}`, ...rules.map((rule) => rule.words)].filter(Boolean).join("; plus ");
  showTariffCharts(effects, markup, {
    subject: "Tariff explorer",
    finding: `Consumer prices change by ${signed((before + change).toFixed(2))}% with ${scenario}`,
    scenario,
    unit: `Percentage points, with ${MARKUPS[markup]}`,
    period: `${policy ? `rates of ${inWords(day)}, ` : ""}imports of ${basis.tradeYear} and input-output tables of ${basis.year}`,
    reading: "Direct is through imports that consumers buy, and indirect through imported inputs. Importers pay the whole tariff, and no one switches supplier.",
    caveat,
    sources: "Census Bureau and BEA.",
  });
}

if (TARIFFS) {
  startExplorer(document.getElementById("explorer"), { first: TARIFFS.policy ? [] : [[ALL, ALL, "10", "no"]], fresh: [ALL, ALL, "", "no"], update: updateTariffs });
}
