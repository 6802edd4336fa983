import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { servers } from "../servers.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read("../syntaxes/leftmost.tmLanguage.json")),
}).loadGrammar("source.leftmost");

/** Each piece that has a scope, with the start of that scope's name, and the depth at the end. */
function colour(text) {
  let stack = textmate.INITIAL;
  const pieces = [];
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    for (const { startIndex, endIndex, scopes } of tokens) {
      const [piece, scope] = [line.slice(startIndex, endIndex), scopes[1]?.split(".", 2).join(".")];
      if (scope && pieces.at(-1)?.[1] === scope) pieces.at(-1)[0] += piece;
      else pieces.push([piece, scope]);
    }
    stack = ruleStack;
  }
  return { pieces: pieces.filter(([, scope]) => scope), depth: stack.depth };
}

test("each kind of word has its scope", () => {
  assert.deepEqual(
    colour(`%skip /[/"]/ ; /* a /* b */ c */ é' = x:NAME "\\"//" #Label ; // d`).pieces,
    [
      ["%skip", "keyword.control"],
      ['/[/"]/', "string.regexp"],
      ["/* a /* b */ c */", "comment.block"],
      ["é'", "entity.name"],
      ["=", "keyword.operator"],
      ["x", "variable.other"],
      ["NAME", "constant.other"],
      ['"\\"//"', "string.quoted"],
      ["#Label", "entity.name"],
      ["// d", "comment.line"],
    ],
  );
});

test("no pattern of the examples runs on into their rules", () => {
  for (const name of ["lua", "python", "toml", "letter"]) {
    const text = read(`../../../examples/${name}.lm`);
    const { pieces, depth } = colour(text);
    const labels = pieces.filter(
      ([piece, scope]) => piece.startsWith("#") && scope === "entity.name",
    );
    assert.deepEqual([depth, labels.length], [1, text.match(/ #[A-Z]\w+/g).length], name);
  }
});

test("each language in the settings gets a server", () => {
  const started = servers(["*.y"], { "**/*.calc": "calc.lm" });
  assert.deepEqual(
    started.map(({ args, documentSelector }) => [args, documentSelector]),
    [
      [["lsp"], [{ language: "leftmost" }, { pattern: "*.y" }]],
      [["lsp", "--grammar=calc.lm"], [{ pattern: "**/*.calc" }]],
    ],
  );
});
