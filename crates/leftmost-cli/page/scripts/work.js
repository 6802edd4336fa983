// What the user is working on, with its history. The page's fields are the only copy of the texts.

import { find, recall, remember } from "./dom.js";
import { Editor } from "./editor.js";

/**
 * @typedef {object} Work
 * @property {string} grammar
 * @property {string} input
 * @property {boolean} tokens Whether the input is names of terminals.
 * @property {string} name The grammar's file, or "".
 * @property {[string, string][]} files The name and the text of each file that it may import.
 * @typedef {"explore" | "lr" | "diagrams" | "practice"} View
 * @typedef {"input" | "grammar"} Change A change of the settings counts as one of the grammar.
 */

/** How many earlier grammars can be brought back. */
const UNDOS = 50;

export const grammar = new Editor("grammar");
export const input = new Editor("input");
const tokens = find("tokens", HTMLInputElement);

export const state = {
  /** @type {View} */
  view: "explore",
  /** The input was written for another grammar, so it gives way if this one rejects it. */
  isInputOld: false,
  /** @type {Work[]} */
  earlier: JSON.parse(recall("sessionStorage", "earlier") ?? "[]"),
  /** @type {Work[]} */
  later: [],
};

/** @type {Pick<Work, "name" | "files">} */
let origin = { name: "", files: [] };
/** @type {((change: Change) => void)[]} */
const listeners = [];

/** @returns {Work} */
export const work = () => ({
  grammar: grammar.text,
  input: input.text,
  tokens: tokens.checked,
  ...origin,
});

/** The course's conventions, by the names of their fields. An empty one has its default. */
export const conventions = () =>
  /** @type {Record<string, string>} */ (
    Object.fromEntries(new FormData(find("conventions", HTMLFormElement)))
  );

/** What every request holds. */
export const request = () => ({ ...work(), ...conventions() });

/** @param {(change: Change) => void} listener */
export const onChange = (listener) => listeners.push(listener);

/** @param {Change} change */
export const changed = (change) => listeners.forEach((listener) => listener(change));

/**
 * Puts work in the fields, and tells nobody.
 * @param {Partial<Work>} next What it leaves out is empty.
 */
export function show(next) {
  [grammar.text, input.text, tokens.checked] = [
    next.grammar ?? "",
    next.input ?? "",
    next.tokens ?? false,
  ];
  origin = { name: next.name ?? "", files: next.files ?? [] };
  state.isInputOld = false;
}

/** @param {Work} old */
export function keep(old) {
  [state.earlier, state.later] = [[...state.earlier, old].slice(-UNDOS), []];
  remember("sessionStorage", "earlier", JSON.stringify(state.earlier));
}

/**
 * Replaces the work in a way that can be undone.
 * @param {Partial<Work>} next
 */
export function replace(next, isInputOld = false) {
  keep(work());
  show(next);
  state.isInputOld = isInputOld;
  changed("grammar");
}

/** @param {"earlier" | "later"} direction */
export function travel(direction) {
  const next = state[direction].pop();
  if (!next) return;
  state[direction === "earlier" ? "later" : "earlier"].push(work());
  remember("sessionStorage", "earlier", JSON.stringify(state.earlier));
  show(next);
  changed("grammar");
}

/** @param {Pick<Work, "input" | "tokens">} sentence */
export function useSentence(sentence, isInputOld = false) {
  [input.text, tokens.checked, state.isInputOld] = [sentence.input, sentence.tokens, isInputOld];
  changed("input");
}

grammar.onEdit((before, kept) => {
  // An edit that leaves little of the text starts a new grammar.
  if (before.length > 3 && kept < before.length / 3) {
    keep({ ...work(), grammar: before });
    [state.isInputOld, origin] = [true, { ...origin, name: "" }];
  }
  changed("grammar");
});
input.onEdit(() => useSentence(work()));
tokens.addEventListener("change", () => useSentence(work()));
