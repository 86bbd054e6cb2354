"use strict";
// What the two explorers share: a form of settings and rows whose state is kept in the address, as
// `#explorer?on=2025-12-31&markup=constant_dollar&row=2010,87,25,yes`, and the display of results.

const ALL = "*";
const MARKUPS = { constant_dollar: "markups constant in dollars", constant_percent: "markups constant in percent" };

const signed = (value) => `${value < 0 ? "" : "+"}${value}`;
const fieldsOf = (row) => [...row.querySelectorAll("select, input")];
const valueOf = (field) => (field.type === "checkbox" ? (field.checked ? "yes" : "no") : field.value);
const chosenText = (select) => select.selectedOptions[0].text;

// A choice that this report lacks, as in a link from one built on other data, is kept and refused.
function setValue(field, value) {
  if (field.type === "checkbox") field.checked = value === "yes";
  else field.value = value;
  if (field.tagName !== "SELECT" || field.selectedIndex >= 0) return;
  field.append(Object.assign(new Option(`Unknown: ${value}`, value, false, true), { className: "unknown" }));
}

function unknownChoice(selects) {
  const select = selects.find((each) => each.selectedOptions[0].className === "unknown");
  return select && `this report has no "${select.value}". Choose from the list.`;
}

// As the commands read `--rate` and `--change`. A blank gives neither a value nor a problem.
function readPercent(field, name) {
  const text = field.value.trim();
  if (!text) return {};
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*%?$/i.test(text) ? parseFloat(text) : NaN;
  if (!Number.isFinite(value)) return { problem: `the ${name} is "${text}". Write a number with a decimal point, like 25 or 0.5%.` };
  if (value <= -100) return { problem: `the ${name} is -100% or less. Write it in percent, like 25.` };
  if (value && Math.abs(value) < 1 && !text.endsWith("%")) {
    const hundredfold = Number((100 * value).toPrecision(12));
    return { problem: `${value} could be ${value}% or ${hundredfold}%. Write ${value}% or ${hundredfold}.` };
  }
  return { value };
}

function readAddress() {
  const decode = (text) => new URLSearchParams(`=${text}`).get("");
  const pairs = (location.hash.split("?")[1] ?? "").split("&").filter(Boolean).map((pair) => pair.split("="));
  return pairs.map(([key, values = ""]) => [key, values.split(",").map(decode)]);
}

// `first` has the rows to start with, and `fresh` the values of a new one. `adjust(row, field)`
// may change a row's choices once a field has been set. `update(rows, settings)` shows the result.
function startExplorer(page, { first, fresh, adjust, update }) {
  const list = page.querySelector(".rows");
  const controls = [...page.querySelectorAll("[data-setting]")];
  const settings = () => controls.filter((x) => x.type !== "radio" || x.checked).map((x) => [x.dataset.setting, valueOf(x)]);
  const refresh = () => update([...list.children], Object.fromEntries(settings()));
  const link = document.querySelector(`nav a[href="#${page.id}"]`);

  function record() {
    const pairs = [...settings(), ...[...list.children].map((row) => ["row", ...fieldsOf(row).map(valueOf)])];
    const address = `#${page.id}?${pairs.map(([key, ...values]) => `${key}=${values.map(encodeURIComponent).join()}`).join("&")}`;
    rewriteHistory(address);
    link?.setAttribute("href", address);
    refresh();
  }

  function addRow(values) {
    const row = list.appendChild(page.querySelector("template").content.firstElementChild.cloneNode(true));
    fieldsOf(row).forEach((field, at) => {
      setValue(field, values[at] ?? fresh[at]);
      adjust?.(row, field);
    });
    row.oninput = ({ target }) => adjust?.(row, target);
    row.querySelector(".remove").onclick = () => {
      const neighbor = row.nextElementSibling ?? row.previousElementSibling;
      (neighbor?.querySelector(".remove") ?? page.querySelector(".add")).focus();
      row.remove();
      record();
    };
    return row;
  }

  function restore() {
    const pairs = readAddress();
    for (const control of controls) {
      const given = pairs.find(([key]) => key === control.dataset.setting)?.[1][0];
      Object.assign(control, { checked: control.defaultChecked }, control.type === "date" && { value: control.defaultValue });
      if (given !== undefined && control.type !== "radio") setValue(control, given);
      if (given === control.value && control.type === "radio") control.checked = true;
    }
    list.replaceChildren();
    for (const values of pairs.length ? pairs.filter(([key]) => key === "row").map(([, each]) => each) : first) addRow(values);
    link?.setAttribute("href", pairs.length ? location.hash : `#${page.id}`);
    refresh();
  }

  page.querySelector(".add").onclick = () => {
    fieldsOf(addRow(fresh))[0].focus();
    record();
  };
  page.addEventListener("input", record);
  page.addEventListener("shown", restore);
  page.addEventListener("resized", refresh);
}

// Notices, each a standing and a text, as one caveat that opens with the worst standing.
function caveatOf(notices) {
  const worst = notices.some(([standing]) => standing === "doubtful") ? "Doubtful" : "Illustrative";
  return notices.length ? `${worst}. ${distinct(notices.map(([, text]) => text)).join(" ")}` : "";
}

function showNumber(cell, value) {
  cell.textContent = value === undefined ? "–" : value.toLocaleString("en-US", { minimumFractionDigits: 3, maximumFractionDigits: 3 });
  cell.dataset.value = value ?? "";
}

// Like the commands, an explorer gives no number and no file while anything is refused.
function showProblems(page, problems, fileLines) {
  page.querySelector(".problem").textContent = problems.join("\n");
  const link = page.querySelector(".file");
  link.hidden = problems.length > 0 || fileLines.length < 2;
  if (link.hidden) link.removeAttribute("href");
  else link.href = csvLink(fileLines);
  if (!problems.length) return;
  for (const cell of page.querySelectorAll(".result td.number")) showNumber(cell, undefined);
  for (const text of page.querySelectorAll(".result .caveat, #change")) text.textContent = "";
  for (const figure of page.querySelectorAll("figure")) figure.hidden = true;
}

// `note` is what the page shows of the caveat, where the rest is beside the totals.
function showChart(id, chart, note = "") {
  const element = document.getElementById(id);
  const figure = element.closest("figure");
  figure.hidden = !chart.rows.some((row) => row.y);
  if (figure.hidden) return;
  const sources = IS_SAMPLE ? "simulated sample." : chart.about.sources;
  const whole = { overlay: [], ...chart, about: { ...chart.about, place: "United States", sources } };
  figure.querySelector(".unit").textContent = `${chart.about.unit}${IS_SAMPLE ? ". SAMPLE DATA" : ""}`;
  figure.querySelector(".caveat").textContent = note;
  offerToSave(figure, whole);
  draw(element, whole);
}
