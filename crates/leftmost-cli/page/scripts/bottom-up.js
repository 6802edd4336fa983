// The LR view: the automaton and the table of one method, and the steps of its parser on the input.

import { showFailure, showSections } from "./analysis.js";
import { ask } from "./api.js";
import { find, part } from "./dom.js";
import { load } from "./stepper.js";
import { request } from "./work.js";

/** The report on show, which a change of the input leaves as it is. */
let shown = "";

/** @param {boolean} isNew Whether the grammar or the view has changed. */
export async function showBottomUp(isNew) {
  /** @type {(import("./api.js").Answer & { verdict: string, html: string, run: import("./stepper.js").Run | null }) | null} */
  const answer = await ask("lr", { ...request(), method: find("method", HTMLSelectElement).value });
  if (!answer) return;
  part("verdict").innerHTML = answer.verdict ?? "";
  part("findings").replaceChildren(...[...part("verdict").children].slice(1));
  if (answer.failed) showFailure(answer);
  else if (isNew || answer.html !== shown || !part("analysis").hasChildNodes())
    showSections(answer.html, Infinity);
  shown = answer.html;
  load(answer.run ?? null, true);
}
