// Parses the input, and offers sentences of the grammar to try.

import { ask, errorsOf, notify } from "./api.js";
import { make, part } from "./dom.js";
import { load, showStep } from "./stepper.js";
import { say } from "./strings.js";
import { showTree } from "./tree.js";
import { input, request, state, useSentence } from "./work.js";

/**
 * @typedef {import("./api.js").Answer} Answer
 * @typedef {import("./stepper.js").Run & { svg: string, births: number[], spans: ([number, number] | null)[] }} GrowingRun
 * @typedef {object} Parsed
 * @property {boolean} [accepted]
 * @property {string} [outcome]
 * @property {string[]} [trees] Empty if the run's own tree is the one to show.
 * @property {import("./tree.js").TreeNode[] | null} [nodes]
 * @property {import("./editor.js").Mark[] | null} [words]
 * @property {GrowingRun | null} [run]
 * @property {boolean} [is_stuck] Whether the run stops at a conflict.
 * @typedef {Answer & { sentences?: { input: string, tokens: boolean }[] }} Sampled
 */

/** The characters of a sentence that its button shows. */
const LONGEST_SENTENCE = 80;

/** The last sentence that took the place of an old input. @type {string | null} */
let supplied = null;

/** @param {boolean} isForACourse Only there are the steps of interest when they stop at a conflict. */
export async function parse(isForACourse) {
  /** @type {(Answer & Parsed) | null} */
  const parsed = await ask("parse", request());
  if (!parsed) return;
  if (state.isInputOld && !parsed.accepted && (await replaceOldInput())) return;
  // Once accepted, the user's own input belongs to this grammar.
  state.isInputOld &&= input.text === supplied;
  part("outcome").innerHTML = parsed.outcome ?? "";
  input.paint("words", parsed.words ?? []);
  input.report(part("errors"), parsed.messages);

  const [trees, nodes, isTopDown] = [
    parsed.trees ?? [],
    parsed.nodes ?? [],
    state.view === "explore",
  ];
  const run = parsed.is_stuck && !isForACourse ? null : (parsed.run ?? null);
  if (isTopDown) load(run);
  if (run && !trees.length)
    showTree({
      pictures: [run.svg],
      spans: run.spans,
      births: isTopDown ? run.births : null,
      nodes,
    });
  else
    showTree({
      pictures: trees,
      spans: nodes.map((node) => [node[4], node[5]]),
      births: null,
      nodes,
    });
  showStep();
}

/** Puts a sentence of the grammar in place of an input that was written for another. Says whether it did. */
async function replaceOldInput() {
  const old = input.text;
  /** @type {Sampled | null} */
  const sampled = await ask("sentences", request());
  if (!sampled || old !== input.text) return true;
  // The third shortest tends to show more of the grammar than the first.
  const sentence = sampled.sentences?.slice(0, 3).pop() ?? { input: "", tokens: false };
  if (sentence.input === old) return false;
  const remarks = [
    part("notice").textContent,
    old.trim() && old !== supplied && say("inputReplaced"),
  ];
  supplied = sentence.input;
  useSentence(sentence, true);
  notify(remarks.filter(Boolean).join("\n"));
  return true;
}

/** @param {number} [seed] With none, the sentences are the shortest. */
export async function listSentences(seed) {
  if (part("sentences").hidden) return;
  /** @type {Sampled | null} */
  const sampled = await ask("sentences", { ...request(), seed });
  if (!sampled) return;
  const buttons = (sampled.sentences ?? []).map((sentence) => {
    const text = sentence.input.replace(/\s+/g, " ").trim() || "ε";
    return make(
      "button",
      { onclick: () => useSentence(sentence) },
      text.length > LONGEST_SENTENCE ? `${text.slice(0, LONGEST_SENTENCE)}…` : text,
    );
  });
  const others = make(
    "button",
    { className: "primary", onclick: () => listSentences(randomSeed()) },
    say("randomSentences"),
  );
  part("sentences").replaceChildren(
    ...(buttons.length ? [...buttons, others] : [errorsOf(sampled) || say("noSentence")]),
  );
}

export const randomSeed = () => Math.floor(Math.random() * 2 ** 32);

part("sample").addEventListener("click", () => {
  part("sentences").hidden = !part("sentences").hidden;
  part("sample").ariaExpanded = String(!part("sentences").hidden);
  listSentences();
});
