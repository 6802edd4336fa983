// Practice: the student fills in the sets and the table, and the server marks them.

import { ask, hasFailed } from "./api.js";
import { make, part, recall, remember } from "./dom.js";
import { say } from "./strings.js";

/**
 * @typedef {{ item: string, label: string, is_yes_or_no: boolean }} Blank
 * @typedef {{ title: string, header: string[], rows: { name: string, blanks: Blank[] }[], is_table: boolean }} Grid
 * @typedef {{ item: string, is_right: boolean, html: string }} Mark
 */

/** The grammar that the blanks are for. */
let grammar = "";

const fields = () =>
  /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([
    ...part("questions").querySelectorAll("input, select"),
  ]);
const answers = () => fields().map((field) => [field.name, field.value]);

part("practice").addEventListener("submit", (event) => {
  event.preventDefault();
  mark(false);
});
part("reveal").addEventListener("click", () => mark(true));
part("questions").addEventListener("input", ({ target }) => {
  if (target instanceof HTMLElement) showMark(target, undefined);
  remember("sessionStorage", "answers", JSON.stringify({ grammar, answers: answers() }));
});

/**
 * Shows the blanks of a grammar, with the answers that were last typed for it.
 * @param {string} text
 */
export async function prepare(text) {
  /** @type {(import("./api.js").Answer & { grids: Grid[] }) | null} */
  const sheet = await ask("practice", { grammar: text });
  if (!sheet) return;
  grammar = text;
  part("hints").replaceChildren();
  part("score").textContent = "";
  if (hasFailed(sheet)) return part("questions").replaceChildren();
  part("questions").replaceChildren(...sheet.grids.flatMap(grid));
  const kept = JSON.parse(recall("sessionStorage", "answers") ?? "{}");
  const typed = new Map(kept.grammar === text ? kept.answers : []);
  for (const field of fields()) field.value = typed.get(field.name) ?? "";
}

/**
 * @param {Grid} grid
 * @returns {Node[]}
 */
function grid({ title, header, rows, is_table }) {
  const head = make("tr", {}, make("td", {}), ...header.map((name) => make("th", {}, name)));
  const body = rows.map(({ name, blanks }) =>
    make(
      "tr",
      {},
      make("th", {}, make("code", {}, name)),
      ...blanks.map((own) => make("td", {}, blank(own))),
    ),
  );
  const table = make(
    "table",
    { className: is_table ? "grid matrix" : "grid" },
    ...(header.length ? [make("thead", {}, head)] : []),
    make("tbody", {}, ...body),
  );
  return [...(title ? [make("h2", {}, title)] : []), make("div", { className: "wide" }, table)];
}

/**
 * @param {Blank} blank
 * @returns {Node}
 */
function blank({ item, label, is_yes_or_no }) {
  const shared = { name: item, ariaLabel: label };
  if (!is_yes_or_no)
    return make("input", {
      ...shared,
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: false,
    });
  return make(
    "select",
    shared,
    new Option("", ""),
    new Option(say("yes"), "yes"),
    new Option(say("no"), "no"),
  );
}

/**
 * @param {HTMLElement} field
 * @param {boolean | undefined} is_right
 */
function showMark(field, is_right) {
  field.ariaInvalid = String(is_right === false);
  field.parentElement?.classList.toggle("right", is_right === true);
  field.parentElement?.classList.toggle("wrong", is_right === false);
}

/** @param {boolean} reveal Whether a mistake gets its whole reason instead of a hint. */
async function mark(reveal) {
  /** @type {(import("./api.js").Answer & { score: string, marks: Mark[] }) | null} */
  const marked = await ask("mark", { grammar, answers: answers(), reveal });
  if (!marked || hasFailed(marked)) return;
  const verdicts = new Map(marked.marks.map(({ item, is_right }) => [item, is_right]));
  for (const field of fields()) showMark(field, verdicts.get(field.name));
  part("score").textContent = marked.score;
  part("hints").replaceChildren(
    ...marked.marks
      .filter(({ is_right }) => !is_right)
      .map(({ html }) => make("li", { innerHTML: html })),
  );
}
