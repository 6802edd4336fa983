// Shows a report as sections that fold. A section stays in the page from one report to the next, so
// the pane does not jump under the reader, and it is filled again only if it is open and has changed.

import { make, part } from "./dom.js";

/**
 * @typedef {(body: HTMLElement, index: number) => void} Finish Called on a section that has just been filled.
 * @typedef {{ details: HTMLDetailsElement, body: HTMLElement, shown: string, fill: () => void }} Section
 */

/** The sections after these are seldom in view, so they wait for the next frame. */
const URGENT = 2;

const pane = part("analysis");
/** By the HTML of their titles. @type {Map<string, Section>} */
let sections = new Map();
/** The sections that the user has opened or closed. @type {Map<string, boolean>} */
const opened = new Map();

/** @param {string} title */
function start(title) {
  const [summary, body] = [make("summary", { innerHTML: title }), make("div", {})];
  const section = { details: make("details", {}, summary, body), body, shown: "", fill() {} };
  summary.addEventListener("click", () => opened.set(title, !section.details.open));
  section.details.addEventListener("toggle", () => section.fill());
  return section;
}

/**
 * @param {string} html
 * @param {number} open How many sections start open.
 * @param {Finish} [finish]
 */
export function showSections(html, open, finish) {
  // Text is escaped, so `<h2>` can only start a section.
  const [opening, ...parts] = html.split("<h2>");
  const old = sections;
  sections = new Map();
  parts.forEach((text, index) => {
    const [name, content] = text.split("</h2>");
    const title = `<h2>${name}</h2>`;
    const section = old.get(title) ?? start(title);
    section.details.open = opened.get(title) ?? index < open;
    section.fill = () => {
      if (!section.details.open || section.shown === content) return;
      section.body.innerHTML = section.shown = content;
      // What may scroll must be within the keyboard's reach.
      for (const block of section.body.querySelectorAll(".wide, figure"))
        if (!block.querySelector("button")) block.setAttribute("tabindex", "0");
      finish?.(section.body, index);
    };
    sections.set(title, section);
    if (index < URGENT) section.fill();
    else requestAnimationFrame(() => setTimeout(() => section.fill()));
  });
  const blocks = [
    ...(opening ? [make("div", { innerHTML: opening })] : []),
    ...[...sections.values()].map(({ details }) => details),
  ];
  for (const block of [...pane.children])
    if (!blocks.some((kept) => kept === block)) block.remove();
  blocks.forEach(
    (block, index) =>
      pane.children[index] === block || pane.insertBefore(block, pane.children[index] ?? null),
  );
}
