// What a student does with a course's grammar.

import assert from "node:assert/strict";
import { asking, flow, holds, isInView, saved, shows, texts } from "./support.js";

const RECURSIVE = "E -> E - n | n";
const DANGLING = "S -> if C then S X | go\nX -> else S | ε\nC -> ok";

const state = async (page) => [
  (await texts(page, "#stack span")).join(" "),
  (await texts(page, "#remaining span")).join(" "),
  await texts(page, "#analysis .matrix .current"),
];

flow("the first screen is a worked example", {}, async (page) => {
  await shows(page, "#verdict", "The grammar is LL(1)");
  for (const selector of ["#analysis .grid", "#analysis .matrix", "#drawing svg"])
    assert.ok(await isInView(page, selector), selector);
  await shows(page, "#grammar-editor .nonterminal", "E'");
  assert.deepEqual((await texts(page, "#grammar-editor .string")).slice(0, 2), ["+", "*"]);
});

flow("a member of a set and a cell say why they are there", {}, async (page) => {
  await page.click(asking("FOLLOW(T)", ")"));
  await shows(page, "#because", "F → ( E )");
  await page.keyboard.press("Escape");
  assert.equal(await page.evaluate(() => document.activeElement.textContent), ")");
  await page.click(asking("M[T', +]", null));
  await shows(page, "#because", "T' → ε");
  await page.click(asking("M[E, +]", null));
  await shows(page, "#because .verdict.no", "M[E, +]");
});

flow(
  "a conflict shows its rules and loads its sentences, and two trees stand side by side if there is room",
  { link: { grammar: DANGLING, input: "go" } },
  async (page) => {
    await page.click("#analysis h3 button");
    await shows(page, "#drawing", "Tree 2");
    assert.equal((await texts(page, "#grammar-editor .chosen")).join(""), "X -> else S | ε");
    assert.equal(await page.inputValue("#input"), "if ok then if ok then go else go");
    const boxes = async () =>
      Promise.all((await page.locator("#drawing svg").all()).map((tree) => tree.boundingBox()));
    assert.ok((await boxes()).every(({ x, width }) => width > 300 && x + width <= 1400));
    await page.setViewportSize({ width: 3600, height: 1200 });
    await page.waitForSelector("#drawing:not(.stacked)");
    const [left, right] = await boxes();
    assert.ok(left.y === right.y && left.x + left.width <= right.x);
    await page.fill("#input", "go");
    await page.click("#findings button");
    await holds(page, "input", /else go$/);
  },
);

flow(
  "a rewrite and a repair can be applied, undone and redone",
  { link: { grammar: RECURSIVE, input: "1 - 2" } },
  async (page) => {
    for (const button of ["#apply", "#fix"]) {
      await page.click(button);
      await shows(page, "#verdict", "The grammar is LL(1)");
      await shows(page, "#steps", "Remove the left recursion");
      await page.click("#undo");
      await shows(page, "#verdict", "not LL(1)");
      assert.equal(await page.inputValue("#grammar"), RECURSIVE);
      await page.click("#redo");
      assert.match(await page.inputValue("#grammar"), /E' -> - n E' \| ε/);
      assert.ok(await page.isDisabled("#redo"));
      await page.click("#undo");
      await shows(page, "#verdict", "not LL(1)");
    }
    assert.ok(await page.isDisabled("#undo"));
  },
);

flow(
  "a rewrite can be applied to one symbol",
  { link: { grammar: "E -> E + T | T\nT -> T * F | F\nF -> n" } },
  async (page) => {
    await page.selectOption("#symbol", "T");
    await page.click("#apply");
    await holds(page, "grammar", /^E +-> E \+ T \| T\nT +-> F T'/);
    await page.selectOption("#rewrite", "inline");
    await shows(page, "#symbol", "T'");
    await page.selectOption("#symbol", "F");
    await page.click("#apply");
    await holds(page, "grammar", /T +-> n T'/);
  },
);

flow("the stack, the input, the cell, the tree and the trace move in step", {}, async (page) => {
  const born = () => page.locator("#drawing g:not(.unborn)").count();
  await page.click("#first");
  assert.deepEqual([await state(page), await born()], [["E $", "3 + 4 * 5 $", ["1"]], 1]);
  await page.click("#forward");
  assert.deepEqual([await state(page), await born()], [["T E' $", "3 + 4 * 5 $", ["4"]], 3]);
  for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowRight");
  assert.deepEqual([await state(page), await born()], [["T' E' $", "+ 4 * 5 $", ["6"]], 6]);
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await state(page), ["nb T' E' $", "3 + 4 * 5 $", []]);
  await page.keyboard.press("End");
  assert.equal(await page.textContent("#action"), "accept");
  await page.click("#whole-trace summary");
  await page.click("#trace tbody tr:nth-child(2)");
  assert.deepEqual(await texts(page, "#trace .current td"), [
    "2",
    "T E' $",
    "3 + 4 * 5 $",
    "T → F T'",
  ]);
  assert.equal(await page.locator("#trace tbody tr").count(), 17);
  await page.fill("#input", "3 + * 5");
  await shows(page, "#errors", "expected ( or nb");
});

flow("a course's conventions apply everywhere, and are kept in the link", {}, async (page) => {
  await page.click("#settings summary");
  await page.selectOption("#epsilon", "first");
  await page.fill("#end-marker", "#");
  await page.selectOption("#stack-top", "right");
  await page.selectOption("#cells", "rules");
  await page.reload();
  await shows(page, "#analysis tr", "{ +, ε }{ ), # }");
  await page.click("#first");
  assert.deepEqual(await state(page), ["# E", "3 + 4 * 5 #", ["E → T E'"]]);
  await page.click(asking("FOLLOW(T)", "$"));
  await shows(page, "#because .verdict.yes", "#");
  await page.click(asking("M[E', $]", null));
  await shows(page, "#because .verdict.yes", "M[E', #]");
  await page.click("#close");
  await page.selectOption("#product", "solution.md");
  assert.match((await saved(page, "#download")).text, /\{ \), # \}/);
});

flow(
  "example sentences can be tried",
  { link: { grammar: "S -> a S b | c", input: "c" } },
  async (page) => {
    await page.click("#sample");
    await page.click("#sentences button >> text='a a c b b'");
    await shows(page, "#count", "9 / 9");
    assert.equal(await page.inputValue("#input"), "a a c b b");
  },
);

flow("a new grammar does not keep an old input that it rejects", {}, async (page) => {
  await page.fill("#grammar", "S -> x S y | z");
  await holds(page, "input", /^x.*z.*y$/);
  await shows(page, "#outcome", "Accepted");
  await page.click("#undo");
  assert.equal(await page.inputValue("#input"), "3 + 4 * 5");
  // An input stays while its grammar is worked on.
  await page.fill("#grammar", (await page.inputValue("#grammar")).replace("*", "/"));
  await shows(page, "#outcome", "Rejected");
  assert.equal(await page.inputValue("#input"), "3 + 4 * 5");
});

flow(
  "the LR view has the automaton, the table and a stepper",
  { link: { grammar: "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id", input: "a + b" } },
  async (page) => {
    await page.click("#lr-mode");
    await shows(page, "#verdict .yes", "LALR(1)");
    assert.equal(await page.locator("#analysis svg [font-weight]").count(), 12);
    await page.click("#first");
    await page.click("#forward");
    const [stack, remaining, cell] = await state(page);
    assert.match(stack, /^0 id \d+$/);
    assert.deepEqual([remaining, cell], ["+ b $", ["r6"]]);
    await page.selectOption("#method", "lr0");
    await page.reload();
    await shows(page, "#verdict .no", "LR(0)");
  },
);

flow("the solution, the tree, the diagrams and a parser can be downloaded", {}, async (page) => {
  const files = {
    "solution.html": /<!doctype html>/,
    "solution.tex": /\\begin\{document\}/,
    "tree.svg": /^<svg/,
    "diagrams.svg": /^<svg/,
    "parser.rs": /pub fn validate/,
    "parser.py": /def parse/,
    "parser.ml": /let rec/,
  };
  for (const [name, content] of Object.entries(files)) {
    await page.selectOption("#product", name);
    const file = await saved(page, "#download");
    assert.equal(file.name, name);
    assert.match(file.text, content);
  }
});

flow(
  "a symbol that looks like markup stays text",
  {
    link: {
      grammar: 'S -> "<script>" S | "<img src=x>" | "\\"><b>"',
      input: "<script> <img src=x>",
    },
  },
  async (page) => {
    const isHarmless = async () =>
      assert.equal(await page.locator("main :is(script, img, b), aside b").count(), 0);
    await page.click(asking("FIRST(S)", '"><b>'));
    await shows(page, "#because", '"><b>');
    await page.click("#as-outline");
    for (const selector of ["#analysis", "#drawing", "#outline"])
      await shows(page, selector, "<script>");
    await isHarmless();
    for (const [view, pane] of [
      ["lr", "#analysis"],
      ["diagrams", "#analysis"],
      ["practice", "#questions"],
    ]) {
      await page.click(`#${view}-mode`);
      await shows(page, pane, "<script>");
      await isHarmless();
    }
  },
);
