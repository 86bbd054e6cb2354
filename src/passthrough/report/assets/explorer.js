"use strict";
// The tariff explorer: marts.tariff_policy_by_section on a day, plus the reader's rates times their exposure.

const ALL = "*";
const SECTIONS = new Map(DATA.sections.map((each) => [String(each.section), each]));
const COUNTRIES = new Map([...DATA.exposure, ...DATA.policyExposure].map(([, code, name]) => [code, name ?? code]));
const ruleRows = document.querySelector("#rules tbody");
const fromPolicy = document.getElementById("from-policy");

function addField(row, tag, label, properties) {
  const element = Object.assign(document.createElement(tag), properties);
  element.setAttribute("aria-label", label);
  row.insertCell().append(element);
  return element;
}

function addRule(rate) {
  const row = ruleRows.insertRow();
  const countries = [...COUNTRIES].sort((a, b) => a[1].localeCompare(b[1]));
  const sections = [...SECTIONS].map(([key, each]) => [key, each.section_name]);
  for (const [label, options] of [["Country", [[ALL, "All countries"], ...countries]], ["Product group", [[ALL, "All goods"], ...sections]]]) {
    addField(row, "select", label).append(...options.map(([value, text]) => new Option(text, value)));
  }
  addField(row, "input", "Rate in percent", { type: "number", step: "any", value: rate });
  addField(row, "input", "Spare exempt content", { type: "checkbox" });
  addField(row, "button", "Remove the rule", { textContent: "×", onclick: () => { row.remove(); update(); } });
  return row;
}

function readRules() {
  const rules = [...ruleRows.rows].map((row) => {
    const [country, section, rate, exempt] = row.querySelectorAll("select, input");
    return { country: country.value, section: section.value, rate: rate.valueAsNumber, spares: exempt.checked };
  });
  return rules.filter((rule) => Number.isFinite(rule.rate));
}

// The day of the policy that the rules stack on, or null if they stand alone.
const dayField = document.getElementById("policy-day");
const policyDay = () => (fromPolicy?.checked && dayField.validity.valid && dayField.value) || null;

function priceEffects(rules) {
  const day = policyDay();
  const policy = DATA.policy
    .filter(([, , , first, last]) => day && first <= day && (last === null || day <= last))
    .map(([markup, country, section, , , direct, indirect]) => ({ markup, country, section: String(section), direct, indirect }));
  const exposure = policyDay() ? DATA.policyExposure : DATA.exposure;
  const added = exposure.flatMap(([markup, country, , section, direct, indirect, exemptDirect, exemptIndirect]) =>
    rules
      .filter((rule) => [ALL, country].includes(rule.country) && [ALL, String(section)].includes(rule.section))
      .map((rule) => ({
        markup, country, section: String(section),
        direct: rule.rate * (direct - rule.spares * exemptDirect),
        indirect: rule.rate * (indirect - rule.spares * exemptIndirect),
      })));
  return [...policy, ...added];
}

function scenarioFile(rules) {
  // On top of the policy, a program of zero is refused as an attempt to remove tariffs.
  const lines = rules.filter((rule) => rule.rate || !policyDay()).flatMap((rule, number) => {
    const { first_chapter: first, last_chapter: last } = SECTIONS.get(rule.section) ?? {};
    const chapters = Array.from({ length: last - first + 1 }, (_, at) => String(first + at).padStart(2, "0"));
    return (rule.section === ALL ? [ALL] : chapters).map((hts) => [rule.country, hts, `${rule.rate}%`, rule.spares, `rule_${number + 1}`, ""].join());
  });
  return ["country,hts,rate_pct,exempt_content,program,based_on", ...(policyDay() ? [",,,,,us_policy"] : []), ...lines, ""].join("\n");
}

function update() {
  const rules = readRules();
  const effects = priceEffects(rules);
  document.getElementById("problem").textContent = [
    rules.length < ruleRows.rows.length && "A rule without a rate is left out.",
    fromPolicy?.checked && !policyDay() && `Choose a day from ${dayField.min} to ${dayField.max}, when the policy is known. It is left out.`,
  ].filter(Boolean).join(" ");
  document.getElementById("trade-year").textContent = policyDay() ? DATA.policyYear : DATA.sections[0].trade_year;
  const sum = (rows, part) => rows.reduce((total, row) => total + row[part], 0);
  for (const markup of ["constant_dollar", "constant_percent"]) {
    const rows = effects.filter((row) => row.markup === markup);
    const parts = [sum(rows, "direct"), sum(rows, "indirect")];
    [...parts, parts[0] + parts[1]].forEach((value, at) => {
      const cell = document.getElementById(markup).cells[at + 1];
      cell.textContent = value.toFixed(3);
      cell.dataset.value = value;
    });
  }
  const chosen = effects.filter((row) => row.markup === document.querySelector("[name=markup]:checked").value);
  for (const [by, label] of [["section", (key) => SECTIONS.get(key).section_name], ["country", (key) => COUNTRIES.get(key)]]) {
    const groups = distinct(chosen.map((row) => row[by])).map((key) => {
      const rows = chosen.filter((row) => row[by] === key);
      return { x: label(key), Direct: sum(rows, "direct"), Indirect: sum(rows, "indirect") };
    });
    const size = (group) => Math.abs(group.Direct + group.Indirect);
    const largest = groups.sort((a, b) => size(b) - size(a)).slice(0, 10);
    const rows = largest.flatMap((group) => ["Direct", "Indirect"].map((series) => ({ x: group.x, series, y: group[series] })));
    draw(document.getElementById(`by-${by}`), { kind: "bars", overlay: [], across: "", rows });
  }
  document.getElementById("scenario").href = `data:text/csv;charset=utf-8,${encodeURIComponent(scenarioFile(rules))}`;
}

if (ruleRows) {
  if (!fromPolicy) addRule(10);
  document.getElementById("add-rule").onclick = () => {
    addRule(25).querySelector("select").selectedIndex = 1;
    update();
  };
  for (const event of ["input", "shown"]) document.getElementById("explorer").addEventListener(event, update);
}
