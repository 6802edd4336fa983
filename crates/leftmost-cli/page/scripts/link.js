// The work as the fragment of a link: `#v=1&grammar=…&input=…`, then whatever is not at its default.

/**
 * @typedef {import("./work.js").Work} Work
 * @typedef {{ work: Work, choices: Record<string, string> }} Link The choices are the view, the method and the conventions.
 */

const CHOICES = ["view", "method", "epsilon", "end_marker", "stack_top", "cells"];

/** @param {Link} link */
export function encode({ work, choices }) {
  const fields = new URLSearchParams({ v: "1", grammar: work.grammar, input: work.input });
  if (work.tokens) fields.set("tokens", "1");
  for (const name of CHOICES) if (choices[name]) fields.set(name, choices[name]);
  if (work.name) fields.set("name", work.name);
  for (const [name, text] of work.files) {
    fields.append("file", name);
    fields.append("text", text);
  }
  return `#${fields}`;
}

/**
 * @param {string} fragment
 * @returns {Link | "newer" | null}
 */
export function decode(fragment) {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has("v")) return null;
  if (fields.get("v") !== "1") return "newer";
  const texts = fields.getAll("text");
  return {
    work: {
      grammar: fields.get("grammar") ?? "",
      input: fields.get("input") ?? "",
      tokens: fields.get("tokens") === "1",
      name: fields.get("name") ?? "",
      files: fields.getAll("file").map((name, index) => [name, texts[index] ?? ""]),
    },
    choices: Object.fromEntries(CHOICES.map((name) => [name, fields.get(name) ?? ""])),
  };
}

/**
 * The fragment, if the text is a whole link. Its address may be that of another copy of the page.
 * @param {string} text
 */
export const fragmentOf = (text) =>
  text.trim().match(/^(?:(?:https?|file):[^\s#]*)?(#v=\d+&\S*)$/)?.[1];
