// What an implementer does with a real grammar.

import assert from "node:assert/strict";
import { example, flow, holds, isInView, shows, texts } from "./support.js";

const lua = { link: { grammar: await example("lua.lm"), input: await example("sample.lua") } };
const overflow = (page, selector) =>
  page
    .locator(selector)
    .first()
    .evaluate((pane) => pane.scrollWidth - pane.clientWidth);

flow("a real grammar is told its parser first, and fits the window", lua, async (page) => {
  await shows(page, "#verdict .yes", "deterministic parser");
  assert.equal(await page.locator("#results .verdict.no").count(), 0);
  assert.ok((await page.locator("#grammar-editor").boundingBox()).height > 600);
  for (const pane of ["html", "#grammar-editor", "#analysis", "#analysis .wide"])
    assert.ok((await overflow(page, pane)) <= 1, pane);
  for (const [kind, text] of [
    ["keyword", "%skip"],
    ["comment", "// Lua"],
    ["nonterminal", "chunk"],
    ["token", "NAME"],
    ["label", "#Assign"],
  ])
    await shows(page, `#grammar-editor .${kind}`, text);
  await page.fill("#filter", "ELSE");
  await page.waitForFunction(() => document.querySelector("#analysis tbody").rows.length === 2);
  assert.deepEqual(await texts(page, "#analysis .matrix thead th"), ['"elseif"', '"else"']);
});

flow("the panes can be resized by pointer and by key", {}, async (page) => {
  const width = async () => (await page.locator("#source").boundingBox()).width;
  const edge = await page.locator("#source-edge").boundingBox();
  await page.mouse.move(edge.x + 8, 400);
  await page.mouse.down();
  await page.mouse.move(700, 400);
  await page.mouse.up();
  const dragged = await width();
  assert.ok(Math.abs(dragged - 680) < 20, String(dragged));
  await page.press("#source-edge", "ArrowLeft");
  await page.reload();
  await shows(page, "#outcome", "Accepted");
  assert.ok(dragged - (await width()) > 30 && (await width()) > 600);
});

flow("a large tree is an outline, whose nodes and text point at each other", lua, async (page) => {
  assert.ok((await isInView(page, "#outline summary")) && (await page.isHidden("#drawing")));
  await page.fill("#input", `${lua.link.input}\nlast = { deep = f(1 + needle) }`);
  await shows(page, "#input-editor [data-column]", "needle");
  await page.locator("#input-editor [data-column]", { hasText: "needle" }).click({ force: true });
  await shows(page, "#outline .chosen", /NAME needle$/);
  assert.ok(await isInView(page, "#outline .chosen .terminal"));
  await page.hover("#outline summary:has-text(' 1 + needle') >> nth=-1");
  assert.equal((await texts(page, "#input-editor .chosen")).join(""), "1 + needle");

  await page.click("#as-drawing");
  assert.ok((await overflow(page, "#drawing")) <= 1);
  await page.click("#zoom-in");
  assert.ok((await overflow(page, "#drawing")) > 1000 && (await isInView(page, "#drawing g rect")));
  await page.click("#zoom-fit");
  assert.ok((await overflow(page, "#drawing")) <= 1);
});

flow(
  "a drawn node and its text point at each other",
  { link: { grammar: "E -> E + T | T\nT -> é | 😀", input: "😀 + é + 😀" } },
  async (page) => {
    await page.hover("#drawing g:nth-of-type(2) rect", { force: true });
    assert.equal((await texts(page, "#input-editor .chosen")).join(""), "😀 + é");
    await page.locator("#input-editor [data-column]", { hasText: "é" }).hover({ force: true });
    assert.deepEqual(await texts(page, "#drawing .chosen text"), ["é"]);
  },
);

flow("tokens and every syntax error show in the input", lua, async (page) => {
  await page.fill("#input", "local x = = 1 -- one\nprint('a')\nif x then ) end");
  await shows(page, "#outcome", "Rejected");
  assert.deepEqual(await texts(page, "#input-editor .error"), ["=", ")"]);
  assert.deepEqual(await texts(page, "#input-editor :is(.keyword, .string, .comment, .number)"), [
    "local",
    "1",
    "-- one",
    "'a'",
    "if",
    "then",
    "end",
  ]);
});

flow("every error of a grammar is marked at its place", {}, async (page) => {
  await page.fill("#grammar", '%skip / / ;\nopen = "x ;\nlist = "é" itme open ;\nitem = "x" ;');
  await shows(page, "#diagnostics", "did you mean item");
  assert.deepEqual(await texts(page, "#grammar-editor .error"), ['"', "itme"]);
  assert.ok(await page.isVisible("#stale"));
  await page.fill("#grammar", "E -> E - n | n");
  await shows(page, "#verdict", "not LL(1)");
  assert.ok(await page.isHidden("#stale"));
});

flow("each rule has a railroad diagram", lua, async (page) => {
  await page.click("#diagrams-mode");
  await page.click("#analysis text.link:text-is('block') >> nth=0");
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "block");
  await page.fill("#filter", "names");
  await page.waitForFunction(() => document.querySelectorAll("#analysis svg").length === 1);
  assert.deepEqual(await texts(page, "#analysis text"), ["NAME", '","']);
});

flow("files are opened with those that they import, and kept in the link", {}, async (page) => {
  const file = (name, text, encoding) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text, encoding),
  });
  await page.setInputFiles("#chooser", [
    file("tokens.lm", "%skip / / ;\nWORD = /[a-z]+/ ;"),
    file("list.lm", '%import "lib/tokens.lm" ;\nlist = "début" WORD+ ;', "latin1"),
  ]);
  await holds(page, "input", /^début /);
  await shows(page, "#notice", "windows-1252");
  await page.reload();
  await shows(page, "#outcome", "Accepted");
  assert.deepEqual(await texts(page, "#files > *"), ["list.lm", "tokens.lm"]);

  const drop = async (target, name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await page.dispatchEvent(target, "drop", { dataTransfer });
  };
  await drop("#grammar", "P.g4", "parser grammar P; options { tokenVocab = L; } s : A+ EOF ;");
  await holds(page, "grammar", /^parser/);
  await drop("header", "L.g4", "lexer grammar L; A : 'a' ;");
  await shows(page, "#files button", "L.g4");
  await drop("#input", "text", "aaaaa");
  await shows(page, "#count", /^1\d \//);
  await shows(page, "#outcome", "Accepted");
});
