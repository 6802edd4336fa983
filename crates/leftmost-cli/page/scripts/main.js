// Wires the page together. It holds no grammar logic: the library computes all that is shown.

import { check, forgetSearch, showDiagrams, showTables, showVerdict } from "./analysis.js";
import { cancel, loadExamples, notify } from "./api.js";
import { showBottomUp } from "./bottom-up.js";
import { find, make, part, recall, remember } from "./dom.js";
import { decode, encode, fragmentOf } from "./link.js";
import { makeResizable } from "./panes.js";
import { listSentences, parse } from "./parsing.js";
import { prepare } from "./practice.js";
import { load } from "./stepper.js";
import { say, translate } from "./strings.js";
import { showTree } from "./tree.js";
import "./why.js";
import {
  changed,
  conventions,
  grammar,
  keep,
  onChange,
  replace,
  show,
  state,
  work,
} from "./work.js";

/**
 * @typedef {import("./work.js").View} View
 * @typedef {{ title: Record<string, string>, group: "courses" | "real", grammar: string, input: string }} Example
 */

/** @type {View[]} */
const VIEWS = ["explore", "lr", "diagrams", "practice"];
/** In milliseconds: an update that is this quick follows each key, and a slower one waits for a pause. */
const [QUICK, PAUSE] = [60, 150];

const [menu, language, theme, method] = ["examples", "language", "theme", "method"].map((id) =>
  find(id, HTMLSelectElement),
);
const settings = find("settings", HTMLDetailsElement);
const examples = await loadExamples();

/** What is known of the grammar in the editor, or `null` until it has been read. @type {import("./analysis.js").Checked | null} */
let checked = null;
let [timer, lastDuration] = [0, 0];
/** A link that this version cannot read stays in the address until the work is changed. */
let keepsAddress = false;

async function update() {
  const [start, isNew] = [performance.now(), !checked];
  const known = checked ?? (await check());
  if (!known) return;
  checked = known;
  if (state.view === "practice") return prepare();
  if (state.view === "diagrams") return showDiagrams();
  if (state.view === "lr") showBottomUp();
  else if (isNew) {
    showVerdict(known);
    showTables(known);
  }
  if (isNew) lastDuration = performance.now() - start;
  await parse(known.is_for_a_course);
  if (isNew && checked === known) listSentences();
}

function saveInAddress() {
  const view = state.view === "explore" ? "" : state.view;
  const choices = { ...conventions(), view, method: view === "lr" ? method.value : "" };
  try {
    history.replaceState(null, "", encode({ work: work(), choices }));
  } catch {
    // Some browsers limit how often the address may change. The next change saves it.
  }
}

/** @param {View} view */
function showView(view) {
  state.view = part("results").dataset.view = view;
  for (const own of VIEWS) part(`${own}-mode`).ariaPressed = String(own === view);
  const isPractice = view === "practice";
  [part("practice").hidden, part("explore").hidden, part("tools").hidden] = [
    !isPractice,
    isPractice,
    isPractice,
  ];
  [part("filter").hidden, part("summary").hidden, method.hidden] = [
    isPractice || view === "lr",
    view === "diagrams",
    view !== "lr",
  ];
  for (const id of ["verdict", "findings", "analysis", "outcome"]) part(id).replaceChildren();
  load(null);
  showTree(null);
}

function showLanguage() {
  translate(language.value);
  const group = (/** @type {Example["group"]} */ name) => {
    const options = examples.flatMap((example, index) =>
      example.group === name ? [new Option(example.title[language.value], String(index))] : [],
    );
    return make("optgroup", { label: say(name) }, ...options);
  };
  menu.replaceChildren(new Option(say("examples"), ""), group("courses"), group("real"));
}

/** @param {string} fragment */
function openLink(fragment) {
  const link = decode(fragment);
  const { work, choices } =
    link && link !== "newer"
      ? link
      : { work: examples[0], choices: /** @type {Record<string, string>} */ ({}) };
  show(work);
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (
    part("conventions").querySelectorAll("[name]")
  ))
    field.value = choices[field.name] ?? "";
  method.value = choices.method;
  method.value ||= "lalr";
  showView(VIEWS.find((view) => view === choices.view) ?? "explore");
  keepsAddress = link === "newer";
  changed("grammar");
  if (link === "newer") notify(say("newerLink"));
}

onChange((change) => {
  notify("");
  ["parse", "lr", "practice", "mark"].forEach(cancel);
  if (change === "grammar") {
    ["check", "words", "search", "why", "sentence", "sentences", "diagrams", "rewrite"].forEach(
      cancel,
    );
    forgetSearch();
    checked = null;
    if (menu.value && examples[Number(menu.value)].grammar !== grammar.text) menu.value = "";
  }
  clearTimeout(timer);
  if (lastDuration < QUICK) update();
  else timer = window.setTimeout(update, PAUSE);
  // The address is slow to change, so the request has left first.
  if (!keepsAddress) saveInAddress();
  keepsAddress = false;
});

menu.addEventListener("change", () => {
  find("filter", HTMLInputElement).value = "";
  if (menu.value) replace(examples[Number(menu.value)]);
});
for (const view of VIEWS) {
  part(`${view}-mode`).addEventListener("click", () => {
    showView(view);
    changed("grammar");
  });
}
for (const id of ["filter", "method", "conventions"])
  part(id).addEventListener("input", ({ target }) => target !== theme && changed("grammar"));
part("conventions").addEventListener("submit", (event) => event.preventDefault());
document.addEventListener(
  "pointerdown",
  ({ target }) => (settings.open &&= target instanceof Node && settings.contains(target)),
);
document.addEventListener("keydown", ({ key }) => (settings.open &&= key !== "Escape"));
part("share").addEventListener("click", async () => {
  saveInAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    notify(say(location.protocol === "file:" ? "copiedFile" : "copied"));
  } catch {
    notify(say("copyByHand"));
  }
});
language.addEventListener("change", () => {
  remember("localStorage", "language", language.value);
  showLanguage();
  changed("grammar");
});
theme.addEventListener("change", () => {
  remember("localStorage", "theme", theme.value);
  document.documentElement.dataset.theme = theme.value;
});
window.addEventListener("hashchange", () => {
  keep(work());
  openLink(location.hash);
});
grammar.field.addEventListener("paste", (event) => {
  const fragment = fragmentOf(event.clipboardData?.getData("text") ?? "");
  if (!fragment) return;
  event.preventDefault();
  keep(work());
  openLink(fragment);
});

language.value =
  recall("localStorage", "language") ?? (navigator.language.startsWith("fr") ? "fr" : "en");
document.documentElement.dataset.theme = theme.value = recall("localStorage", "theme") ?? "auto";
["source-edge", "parsing-edge"].forEach(makeResizable);
showLanguage();
openLink(location.hash);
