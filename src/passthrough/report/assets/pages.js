"use strict";
// Shows the page that the address names, as `#page` or `#page?state`, and draws its charts.

const PAGES = [...document.querySelectorAll("main > section")];
const TITLE = document.title;
const PAPER_WIDTH = 660;
let shownPage = null;

const pageOf = (hash) => PAGES.find((page) => `#${page.id}` === hash.split("?")[0]) ?? PAGES[0];
const drawCharts = (parent, width) => Promise.all([...parent.querySelectorAll("[data-chart]")].map((element) => draw(element, DATA.charts[element.dataset.chart], width)));

// Safari throws if the address changes very often. The next change then catches up.
function rewriteHistory(address) {
  try {
    history.replaceState({ scroll: scrollY }, "", address);
  } catch (error) {
    if (error.name !== "SecurityError") throw error;
  }
}

// A scroll can end just after the address has moved on to another page.
const rememberScroll = () => pageOf(location.hash) === shownPage && rewriteHistory(location.href);

async function showPage() {
  const page = pageOf(location.hash);
  const [before, scroll] = [shownPage, history.state?.scroll ?? 0];
  shownPage = page;
  for (const each of PAGES) each.hidden = each !== page;
  for (const link of document.querySelectorAll("nav a")) {
    if (pageOf(link.hash) === page) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  }
  document.title = TITLE.replace("Passthrough", `${page.querySelector("h1").textContent} | Passthrough`);
  if (page !== before) scrollTo(0, 0);
  page.dispatchEvent(new Event("shown"));
  await drawCharts(page);
  // Long charts can bring in a scroll bar, which takes some of their width.
  await fitCharts();
  if (page !== shownPage) return;
  // A link opens a page at its top. Back and reload return to where the reader was.
  if (page !== before && scroll) scrollTo(0, scroll);
  if (before && page !== before) page.querySelector("h1").focus({ preventScroll: true });
  document.body.dataset.page = page.id;
}

// A chart is laid out for one width, so another means drawing it again.
async function fitCharts() {
  const isMisfit = (element) => element.layout && element.clientWidth && element.layout.width !== element.clientWidth;
  if (!shownPage || matchMedia("print").matches || ![...shownPage.querySelectorAll(".chart")].some(isMisfit)) return;
  shownPage.dispatchEvent(new Event("resized"));
  await drawCharts(shownPage);
}

// Paper gets every page, with its notes open.
function prepareToPrint() {
  for (const page of PAGES) page.hidden = false;
  for (const details of document.querySelectorAll("details")) details.open = true;
  drawCharts(document, PAPER_WIDTH);
}

history.scrollRestoration = "manual";
for (const event of ["click", "scrollend"]) addEventListener(event, rememberScroll, true);
// Not before `pageshow`, since until then the browser may put old values back in the fields.
for (const event of ["pageshow", "hashchange", "afterprint"]) addEventListener(event, showPage);
addEventListener("resize", fitCharts);
addEventListener("beforeprint", prepareToPrint);
