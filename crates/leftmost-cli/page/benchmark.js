// Times the one-file page in Chromium. The benchmarks' suite `page` runs it, with a JSON list of grammars as its input.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";

const STARTS = 5;

const address = new URL("../../../target/web/leftmost.html", import.meta.url).href;
/** @type {string[]} */
const grammars = JSON.parse(readFileSync(0, "utf8"));
const executablePath = process.env.CHROMIUM ?? String(execFileSync("which", ["chromium"])).trim();

/** Notes when the tables have changed and been laid out. It runs in the page. */
function watchTables() {
  new MutationObserver((changes) => {
    const pane = document.getElementById("analysis");
    if (
      changes.some(({ target }) => pane?.contains(target)) &&
      pane?.querySelector("table")?.offsetHeight
    )
      performance.mark("tables");
  }).observe(document, { childList: true, subtree: true });
}

/**
 * The milliseconds from an edit to the new sets and table, and to the last section of the report. It runs in the page.
 * @param {string} grammar
 */
async function timeEdit(grammar) {
  const field = /** @type {HTMLTextAreaElement} */ (document.getElementById("grammar"));
  performance.clearMarks();
  const start = performance.now();
  field.value = grammar;
  field.dispatchEvent(new Event("input"));
  await new Promise((resolve) => setTimeout(resolve, 200));
  const marks = performance.getEntriesByName("tables");
  return [marks[0], marks.at(-1)].map((mark) => (mark?.startTime ?? Infinity) - start);
}

/** @param {number[]} times */
function summary(times) {
  times.sort((left, right) => left - right);
  return `${times[times.length >> 1].toFixed(0)} ms (median) and at most ${times[times.length - 1].toFixed(0)} ms`;
}

/** @type {number[]} */
const starts = [];
/** @type {number[][]} */
const edits = [];
for (let round = 1; round <= STARTS; round++) {
  // A new browser has no compiled code in its caches.
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-quic", "--disable-gpu"],
  });
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  await page.addInitScript(watchTables);
  await page.goto(address);
  await page.waitForSelector("#outcome .verdict");
  starts.push(await page.evaluate(() => performance.getEntriesByName("tables")[0].startTime));
  for (const grammar of round === STARTS ? grammars : [])
    edits.push(await page.evaluate(timeEdit, grammar));
  await browser.close();
}
console.log(`page: the first table shows after ${summary(starts)}`);
console.log(`page: an edit to a 30-rule grammar takes ${summary(edits.map(([first]) => first))}`);
console.log(
  `page: the sections out of view follow after ${summary(edits.map(([, last]) => last))}`,
);
