import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { binary, flow, holds, saved, shows } from "./support.js";

const field = (name) => `[name=${JSON.stringify(name)}]`;

flow(
  "practice gives marks and hints, and a reload keeps the answers",
  { link: { grammar: "S -> a S b | ε" } },
  async (page) => {
    await page.click("#practice-mode");
    await page.fill(field("FIRST(S)"), "a");
    await page.fill(field("FOLLOW(S)"), "$");
    await page.click("#mark");
    await shows(page, "#hints", "FOLLOW(S)");
    assert.equal(await page.getAttribute(field("FIRST(S)"), "aria-invalid"), "false");
    assert.equal(await page.getAttribute(field("FOLLOW(S)"), "aria-invalid"), "true");
    const hint = await page.textContent("#hints");
    await page.click("#reveal");
    await page.waitForFunction((old) => document.getElementById("hints").textContent !== old, hint);
    await page.reload();
    assert.equal(await page.inputValue(field("FOLLOW(S)")), "$");
    await page.fill(field("FOLLOW(S)"), "b, #");
    await page.click("#mark");
    await shows(page, "#score", /^2\D+2/);
  },
);

flow(
  "a practice link shows no answer, and its saved sheet is graded",
  { link: { grammar: "S -> a S | b", input: "a b", view: "practice" } },
  async (page) => {
    assert.doesNotMatch(await page.textContent("main"), /\{ a, b \}|grammar is LL|Accepted/);
    await page.fill(field("FIRST(S)"), "a, b");
    const trace = [
      "S $ | a b $ | S -> a S",
      "a S $ | a b $ | match a",
      "S $ | b $ | S -> b",
      "b $ | b $ | match b",
      "$ | $ | accept",
    ];
    await page.fill(field("TRACE(a b)"), trace.join("\n"));
    await page.fill(field("DERIVATION(a b)"), "S => a S => a a S");
    await page.click("#mark");
    await shows(page, "#score", /^2\D+3/);
    await page.fill("#student", "Student 7");
    const [sheet, grammar] = [await saved(page, "#save-sheet"), await saved(page, "#save-grammar")];
    const [marks] = JSON.parse(
      spawnSync(binary, ["grade", grammar.path, sheet.path, "--format", "json"]).stdout,
    ).sheets;
    assert.deepEqual(
      [marks.name, marks.right, marks.mistakes.map(({ item }) => item)],
      ["Student 7", 2, ["DERIVATION(a b)"]],
    );
  },
);

flow(
  "practice marks a rewrite, and draws grammars",
  { link: { grammar: "E -> E - n | n", view: "practice" } },
  async (page) => {
    for (const [rules, score] of [
      ["E -> n X\nX -> - n", /^0\D+1/],
      ["E -> n X\nX -> - n X | ε", /^1\D+1/],
    ]) {
      await page.fill(field("GRAMMAR"), rules);
      await page.click("#mark");
      await shows(page, "#score", score);
    }
    await page.click("#random");
    await holds(page, "grammar", /^S -> .*\nA -> /);
    await page.waitForSelector('[name^="TRACE("]');
    assert.match(page.url(), /view=practice/);
  },
);
