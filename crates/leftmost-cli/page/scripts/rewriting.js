// The rewrites, of the whole grammar or of one symbol, and the way back and forth through them.

import { ask, hasFailed } from "./api.js";
import { find, make, part } from "./dom.js";
import { say } from "./strings.js";
import { onChange, replace, request, state, travel, work } from "./work.js";

/** The rewrites that are about the whole grammar. */
const WHOLE = ["reduce", "chomsky", "greibach"];

const [step, symbol] = ["rewrite", "symbol"].map((id) => find(id, HTMLSelectElement));

/** @param {string[]} nonterminals */
export function offerSymbols(nonterminals) {
  const [chosen, listed] = [symbol.value, [...symbol.options].map(({ value }) => value)];
  if (
    String(listed) === String(["", ...nonterminals]) &&
    symbol.options[0].text === say("everywhere")
  )
    return;
  // A long name would make the menu wider than its pane.
  const option = (/** @type {string} */ name) =>
    new Option(name.length > 24 ? `${name.slice(0, 23)}…` : name, name);
  symbol.replaceChildren(new Option(say("everywhere"), ""), ...nonterminals.map(option));
  symbol.value = nonterminals.includes(chosen) ? chosen : "";
  fitSymbol();
}

function fitSymbol() {
  if (!symbol.length) return;
  symbol.disabled = WHOLE.includes(step.value);
  symbol.options[0].disabled = step.value === "inline";
  if (symbol.disabled) symbol.selectedIndex = 0;
  else if (step.value === "inline" && !symbol.value) symbol.selectedIndex = symbol.length - 1;
}

/** @param {{ step: string, symbol?: string }} wanted */
async function rewrite(wanted) {
  part("steps").replaceChildren(make("p", {}, say("searching")));
  /** @type {(import("./api.js").Answer & { grammar: string | null, html: string }) | null} */
  const answer = await ask("rewrite", { ...request(), ...wanted });
  if (!answer || hasFailed(answer)) return part("steps").replaceChildren();
  // The result stands alone, and may be in another notation than the file's name says.
  if (answer.grammar !== null) replace({ ...work(), grammar: answer.grammar, name: "", files: [] });
  part("steps").innerHTML = answer.html;
}

onChange((change) => {
  if (change === "grammar") part("steps").replaceChildren();
  find("undo", HTMLButtonElement).disabled = !state.earlier.length;
  find("redo", HTMLButtonElement).disabled = !state.later.length;
});
step.addEventListener("change", fitSymbol);
part("fix").addEventListener("click", () => rewrite({ step: "fix" }));
part("apply").addEventListener("click", () =>
  rewrite({ step: step.value, symbol: symbol.value || undefined }),
);
part("undo").addEventListener("click", () => travel("earlier"));
part("redo").addEventListener("click", () => travel("later"));
