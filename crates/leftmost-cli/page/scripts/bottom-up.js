// The LR view: the automaton and the table of one method, and the steps of its parser on the input.

import { showFailure } from "./analysis.js";
import { ask } from "./api.js";
import { find, part } from "./dom.js";
import { showSections } from "./sections.js";
import { load } from "./stepper.js";
import { request } from "./work.js";

export async function showBottomUp() {
  /** @type {(import("./api.js").Answer & { verdict: string, html: string, run: import("./stepper.js").Run | null }) | null} */
  const answer = await ask("lr", { ...request(), method: find("method", HTMLSelectElement).value });
  if (!answer) return;
  part("verdict").innerHTML = answer.verdict ?? "";
  part("findings").replaceChildren(...[...part("verdict").children].slice(1));
  if (answer.failed) showFailure(answer);
  else showSections(answer.html, Infinity);
  load(answer.run ?? null, true);
}
