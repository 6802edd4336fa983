// Practice: the student fills in the sets, the table, a trace or a rewrite, and the library marks them.

import { ask, hasFailed } from "./api.js";
import { find, make, part, recall, remember } from "./dom.js";
import { download, saveGrammar } from "./files.js";
import { randomSeed } from "./parsing.js";
import { say } from "./strings.js";
import { replace, request, useSentence, work } from "./work.js";

/**
 * @typedef {{ item: string, label: string, is_yes_or_no: boolean }} Blank
 * @typedef {{ title: string, header: string[], rows: { name: string, blanks: Blank[] }[], is_table: boolean }} Grid
 * @typedef {{ item: string, label: string, help: string }} Working A question that takes several lines.
 * @typedef {{ item: string, is_right: boolean, html: string }} Mark
 */

/** How many grammars have their answers kept. */
const KEPT = 20;

const [word, student] = ["word", "student"].map((id) => find(id, HTMLInputElement));
/** The grammar that the blanks are for. */
let grammar = "";

const fields = () =>
  /** @type {(HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement)[]} */ ([
    ...part("practice").querySelectorAll("[name]"),
  ]);
const answers = () => fields().map((field) => [field.name, field.value]);

/** What has been typed for each grammar, the latest last. @type {Map<string, Record<string, string>>} */
const typed = new Map(JSON.parse(recall("sessionStorage", "typed") ?? "[]"));

part("practice").addEventListener("submit", (event) => {
  event.preventDefault();
  mark(false);
});
part("reveal").addEventListener("click", () => mark(true));
part("practice").addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLElement && target.matches("[name]"))) return;
  showMark(target, undefined);
  const all = { ...typed.get(grammar), ...Object.fromEntries(answers()) };
  typed.delete(grammar);
  remember("sessionStorage", "typed", JSON.stringify([...typed.set(grammar, all)].slice(-KEPT)));
});
word.addEventListener("input", () => useSentence({ ...work(), input: word.value }));
part("save-sheet").addEventListener("click", () =>
  download("sheet.txt", { answers: answers(), student: student.value }),
);
part("save-grammar").addEventListener("click", saveGrammar);
part("random").addEventListener("click", async () => {
  /** @type {(import("./api.js").Answer & { grammar: string, input: string }) | null} */
  const drawn = await ask("random", {
    trait: find("trait", HTMLSelectElement).value,
    seed: randomSeed(),
  });
  if (drawn && !hasFailed(drawn)) replace({ grammar: drawn.grammar, input: drawn.input });
});

/** Shows the blanks of the grammar, with the answers that were last typed for it. */
export async function prepare() {
  const asked = request();
  /** @type {(import("./api.js").Answer & { grids?: Grid[], workings?: Working[] }) | null} */
  const sheet = await ask("practice", asked);
  if (!sheet) return;
  hasFailed(sheet);
  grammar = asked.grammar;
  if (document.activeElement !== word) word.value = asked.input;
  part("hints").replaceChildren();
  part("score").textContent = "";
  part("questions").replaceChildren(...(sheet.grids ?? []).flatMap(grid));
  part("workings").replaceChildren(...(sheet.workings ?? []).map(working));
  for (const field of fields()) field.value = typed.get(grammar)?.[field.name] ?? "";
}

/** @param {Working} working */
function working({ item, label, help }) {
  const field = make("textarea", { name: item, spellcheck: false, autocapitalize: "off" });
  return make("label", {}, make("strong", {}, label), make("small", {}, help), field);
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
  const marked = await ask("mark", { ...request(), answers: answers(), reveal });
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
