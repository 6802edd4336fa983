// Steps through a parse: the stack, the remaining input, the table's cell, the trace and the growing tree.

import { find, make, part } from "./dom.js";
import { bringIntoView } from "./editor.js";
import { say } from "./strings.js";
import { grow } from "./tree.js";
import { conventions } from "./work.js";

/**
 * @typedef {object} Step
 * @property {string[]} stack The top first.
 * @property {number} position The index of the next word.
 * @property {string} action As HTML.
 * @property {string | [number, number] | null} cell The cell that is used: its question, or its row and column.
 * @property {number | null} [node] The node of the tree that is on top of the stack.
 * @typedef {{ words: string[], steps: Step[] }} Run
 */

/** How much of the remaining input is shown. */
const MOST_WORDS = 24;

const slider = find("position", HTMLInputElement);
const wholeTrace = find("whole-trace", HTMLDetailsElement);
/** @type {Run | null} */
let run = null;
let isTopOnRight = false;

/** @type {Record<string, (now: number) => number>} */
const moves = {
  first: () => 0,
  back: (now) => now - 1,
  forward: (now) => now + 1,
  last: () => Number(slider.max),
};
/** @type {Record<string, string>} */
const keys = { Home: "first", ArrowLeft: "back", ArrowRight: "forward", End: "last" };

/** @param {number} index */
function goTo(index) {
  slider.value = String(index);
  const cell = showStep();
  if (cell?.checkVisibility())
    [cell.closest(".wide"), part("analysis")].forEach(
      (frame) => frame instanceof HTMLElement && bringIntoView(cell, frame),
    );
}

/** @param {string} name */
const move = (name) => goTo(moves[name](Number(slider.value)));

/** @param {Step} step */
const stackOf = ({ stack }) => (isTopOnRight ? [...stack].reverse() : stack);

/**
 * Shows the last step of a run, or no stepper.
 * @param {Run | null} next
 * @param {boolean} isBottomUp Such a stack always has its top on the right, next to the input.
 */
export function load(next, isBottomUp = false) {
  [run, isTopOnRight] = [next, isBottomUp || conventions().stack_top === "right"];
  part("stepper").hidden = !run;
  slider.value = slider.max = String(run ? run.steps.length - 1 : 0);
  listTrace();
}

/** The table is made only while it is open, as it can be long. */
function listTrace() {
  const { words, steps } = wholeTrace.open && run ? run : { words: [], steps: [] };
  const code = (/** @type {string[]} */ symbols) =>
    make("td", {}, make("code", {}, symbols.join(" ")));
  const row = (/** @type {Step} */ step, /** @type {number} */ index) =>
    make(
      "tr",
      { onclick: () => goTo(index) },
      make("td", {}, String(index + 1)),
      code(stackOf(step)),
      code(words.slice(step.position)),
      make("td", { innerHTML: step.action }),
    );
  const titles = /** @type {const} */ (["step", "stack", "remaining", "action"]).map((key) =>
    make("th", {}, say(key)),
  );
  part("trace").classList.toggle("top-on-left", !isTopOnRight);
  part("trace").replaceChildren(
    make(
      "table",
      { className: "grid" },
      make("thead", {}, make("tr", {}, ...titles)),
      make("tbody", {}, ...steps.map(row)),
    ),
  );
  showStep();
}

/** @param {Step["cell"]} cell */
function findCell(cell) {
  const table = part("analysis").querySelector("table.matrix");
  if (!cell || !(table instanceof HTMLTableElement)) return null;
  if (typeof cell !== "string") return table.tBodies[0].rows[cell[0]]?.cells[cell[1] + 1] ?? null;
  const asks = (/** @type {Element} */ button) =>
    JSON.parse(button.getAttribute("data-why") ?? "{}").question === cell;
  return [...table.querySelectorAll("[data-why]")].find(asks)?.closest("td") ?? null;
}

/**
 * Copies the cell's row under the stepper, for a screen that cannot show the table beside it.
 * @param {HTMLTableCellElement | null} cell
 */
function showRow(cell) {
  const [head, row] = [cell?.closest("table")?.tHead, cell?.parentElement];
  part("table-row").replaceChildren();
  if (!head || !row || !part("table-row").checkVisibility()) return;
  part("table-row").append(
    make(
      "table",
      { className: "grid matrix" },
      head.cloneNode(true),
      make("tbody", {}, row.cloneNode(true)),
    ),
  );
  for (const copy of part("table-row").querySelectorAll(".current"))
    bringIntoView(copy, part("table-row"));
}

/** Gives the cell of the table that the step uses. */
export function showStep() {
  const index = Number(slider.value);
  const step = run?.steps[index];
  for (const old of document.querySelectorAll(":is(#analysis, #trace) .current"))
    old.classList.remove("current");
  if (!run || !step) return null;
  const spans = (/** @type {string[]} */ words, /** @type {number} */ next) =>
    words.map((word, at) => make("span", at === next ? { className: "next" } : {}, word));
  const rest = run.words.slice(step.position);
  part("stack").replaceChildren(...spans(stackOf(step), isTopOnRight ? step.stack.length - 1 : 0));
  part("remaining").replaceChildren(
    ...spans(rest.length > MOST_WORDS ? [...rest.slice(0, MOST_WORDS), "…"] : rest, 0),
  );
  part("action").innerHTML = step.action;
  part("count").textContent = `${index + 1} / ${run.steps.length}`;
  for (const [name, to] of Object.entries(moves))
    part(name).ariaDisabled = String(to(index) === index || !(to(index) in run.steps));
  grow(index, step.node ?? null);
  const [cell, row] = [findCell(step.cell), part("trace").querySelectorAll("tbody tr")[index]];
  for (const current of [cell, row]) current?.classList.add("current");
  if (row) bringIntoView(row, part("trace"));
  showRow(cell);
  return cell;
}

for (const name of Object.keys(moves)) part(name).addEventListener("click", () => move(name));
slider.addEventListener("input", () => goTo(Number(slider.value)));
wholeTrace.addEventListener("toggle", listTrace);
document.addEventListener("keydown", (event) => {
  const target = event.target instanceof Element ? event.target : document.body;
  const isTaken =
    target.closest("input, textarea, select, .wide, #tree") ||
    event.altKey ||
    event.ctrlKey ||
    event.metaKey;
  // Home and End scroll the page, unless the stepper has the focus.
  const isOurs = event.key.startsWith("Arrow") || target.closest("#stepper");
  if (event.key in keys && isOurs && !isTaken && part("stepper").checkVisibility()) {
    event.preventDefault();
    move(keys[event.key]);
  }
});
