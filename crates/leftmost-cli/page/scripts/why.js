// Answers clicks in a report: on a member of a set, a cell, a conflict or a sentence.

import { ask, hasFailed } from "./api.js";
import { part } from "./dom.js";
import { grammar, onChange, request, useSentence } from "./work.js";

/** @typedef {import("./api.js").Answer} Answer */

/** @type {HTMLElement | null} */
let asker = null;

function close() {
  if (!part("why").hidden) asker?.focus();
  part("why").hidden = true;
}

/** @param {HTMLElement} button */
async function answer(button) {
  const { why, lines, sentence } = button.dataset;
  if (lines) {
    grammar.chooseLines(JSON.parse(lines));
    // A conflict's title loads its first example as well.
    let next = button.closest("h3")?.nextElementSibling;
    while (next && !next.matches("h3") && !next.querySelector("[data-sentence]"))
      next = next.nextElementSibling;
    const example = next?.querySelector("[data-sentence]");
    if (example instanceof HTMLElement) answer(example);
  }
  if (sentence) {
    /** @type {(Answer & { input: string, tokens: boolean }) | null} */
    const spelt = await ask("sentence", { ...request(), sentence: JSON.parse(sentence) });
    if (!spelt || hasFailed(spelt)) return;
    useSentence(spelt);
    part("input").scrollIntoView({ block: "nearest" });
  }
  if (why) {
    /** @type {(Answer & { html: string }) | null} */
    const because = await ask("why", { ...request(), ...JSON.parse(why) });
    if (!because || hasFailed(because)) return;
    asker = button;
    part("because").innerHTML = because.html;
    part("why").hidden = false;
    part("why").focus();
  }
}

onChange((change) => change === "grammar" && (part("why").hidden = true));
part("close").addEventListener("click", close);
document.addEventListener("keydown", ({ key }) => key === "Escape" && close());
part("explore").addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button.ask") : null;
  if (button instanceof HTMLElement) answer(button);
});
