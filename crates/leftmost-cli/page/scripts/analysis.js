// Shows what the library says of the grammar: its faults, its verdict, its tables and its diagrams.

import { ask, errorsOf } from "./api.js";
import { find, make, part } from "./dom.js";
import { offerSymbols } from "./rewriting.js";
import { showSections } from "./sections.js";
import { say } from "./strings.js";
import { grammar, request, state } from "./work.js";

/**
 * @typedef {import("./api.js").Answer} Answer
 * @typedef {Answer & { is_for_a_course: boolean, nonterminals: string[], verdict: string, html: string }} Checked
 */

/** A course's search starts only once typing has paused this long, in milliseconds. */
const PAUSE = 250;

const filter = find("filter", HTMLInputElement);
/** @type {string[]} */
let nonterminals = [];
let searchTimer = 0;

export const forgetSearch = () => clearTimeout(searchTimer);

/** Reads the grammar, and says what is wrong with it. Gives `null` unless it could be read. */
export async function check() {
  /** @type {Promise<Checked | null>} */
  const checking = ask("check", { ...request(), filter: filter.value });
  /** @type {Promise<(Answer & { words?: import("./editor.js").Mark[] }) | null>} */
  const colouring = ask("words", request());
  colouring.then((answer) => answer && grammar.paint("words", answer.words ?? []));
  const checked = await checking;
  if (!checked) return null;
  grammar.report(part("diagnostics"), checked.messages);
  part("results").classList.toggle("stale", Boolean(checked.failed));
  part("stale").hidden = !checked.failed || !part("analysis").hasChildNodes();
  if (checked.failed) return null;
  offerSymbols((nonterminals = checked.nonterminals));
  return checked;
}

/**
 * The verdict of a course's grammar is whether it is LL(1). For an implementer's, it is what parser it gets.
 * @param {Checked} checked
 */
export function showVerdict(checked) {
  const searching = make("p", {}, say("searching"));
  part("findings").replaceChildren();
  part("verdict").innerHTML = checked.is_for_a_course ? checked.verdict : "";
  part(checked.is_for_a_course ? "findings" : "verdict").append(searching);
  searchTimer = window.setTimeout(async () => {
    /** @type {(Answer & { parser?: string, html?: string }) | null} */
    const found = await ask("search", request());
    searching.remove();
    if (!found) return;
    if (!checked.is_for_a_course) part("verdict").innerHTML = found.parser ?? checked.verdict;
    part("findings").innerHTML = found.html ?? "";
    grammar.report(part("diagnostics"), [...checked.messages, ...found.messages]);
  }, PAUSE);
}

/**
 * Gives each cell of the sets the title of its column, for the layout that has no header.
 * @param {HTMLElement} body
 */
function titleSets(body) {
  const titles = [...(body.querySelector(".grid thead tr")?.children ?? [])];
  body.classList.add("sets");
  for (const cell of body.querySelectorAll("td"))
    cell.dataset.title = titles[cell.cellIndex]?.textContent ?? "";
}

/** @param {Checked} checked */
export function showTables({ html, is_for_a_course }) {
  part("results").classList.toggle("real", !is_for_a_course);
  const finish = (/** @type {HTMLElement} */ body, /** @type {number} */ index) =>
    index === 0 && body.querySelector(".grid") && titleSets(body);
  showSections(html, is_for_a_course || filter.value ? Infinity : 1, finish);
}

/** @param {Answer} answer */
export const showFailure = (answer) =>
  part("analysis").replaceChildren(make("p", {}, errorsOf(answer)));

export async function showDiagrams() {
  /** @type {(Answer & { html: string }) | null} */
  const answer = await ask("diagrams", { ...request(), filter: filter.value });
  if (!answer || state.view !== "diagrams") return;
  if (answer.failed) return showFailure(answer);
  const names = new Set(nonterminals);
  showSections(answer.html, Infinity, (body) => {
    for (const label of body.querySelectorAll("text"))
      label.classList.toggle("link", names.has(label.textContent ?? ""));
  });
}

// A nonterminal in a diagram leads to its own.
part("analysis").addEventListener("click", ({ target }) => {
  if (!(target instanceof SVGTextElement)) return;
  const titles = [...part("analysis").querySelectorAll("summary")];
  const title = titles.find(({ textContent }) => textContent === target.textContent);
  title?.scrollIntoView();
  title?.focus();
});
