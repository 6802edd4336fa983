// Opens the files that are chosen or dropped, and saves those that the page offers.

import { ask, hasFailed, notify } from "./api.js";
import { find, make, part } from "./dom.js";
import { say } from "./strings.js";
import { onChange, replace, request, useSentence, work } from "./work.js";

/** @typedef {import("./api.js").Answer} Answer */

/** The bytes of a file that the page takes. */
const LARGEST = 8 << 20;

const chooser = find("chooser", HTMLInputElement);

/**
 * The library decodes the bytes, as it knows the older encodings.
 * @param {File[]} files
 */
async function read(files) {
  /** @type {[string, string][]} */
  const texts = [];
  const remarks = [];
  for (const file of files) {
    const content = file.size <= LARGEST && (await file.arrayBuffer().catch(() => null));
    if (!content) return notify(`${file.name}: ${say("unreadable")}`);
    const bytes = Array.from(new Uint8Array(content), (byte) => String.fromCharCode(byte)).join("");
    /** @type {(Answer & { text: string }) | null} */
    const answer = await ask("open", { name: file.name, bytes });
    if (!answer || hasFailed(answer)) return;
    texts.push([file.name, answer.text]);
    remarks.push(...answer.messages.map(({ text }) => text));
  }
  return { texts, remarks: remarks.join("\n") };
}

/**
 * Whether a text has the file's name on a line that imports.
 * @param {string} text
 * @param {string} name
 */
function imports(text, name) {
  const lines = text.match(/(import|tokenVocab)\b[^;]*/g) ?? [];
  return lines.some(
    (line) => line.includes(name) || line.split(/\W+/).includes(name.replace(/\.g4$/, "")),
  );
}

/**
 * The grammar is the first file that no other imports. Files that the present grammar imports join it.
 * @param {File[]} files
 */
async function openGrammar(files) {
  const opened = await read(files);
  if (!opened?.texts.length) return;
  const now = work();
  const present = [now.grammar, ...now.files.map(([, text]) => text)];
  const isImported = (/** @type {string} */ name) =>
    opened.texts.some(([other, text]) => other !== name && imports(text, name));
  const main = opened.texts.find(([name]) => !isImported(name)) ?? opened.texts[0];
  if (main[0] !== now.name && present.some((text) => imports(text, main[0]))) {
    replace({ ...now, files: [...new Map([...now.files, ...opened.texts])] }, true);
  } else {
    const others = new Map([
      ...(main[0] === now.name ? now.files : []),
      ...opened.texts.filter((file) => file !== main),
    ]);
    replace({ ...now, name: main[0], grammar: main[1], files: [...others] }, true);
  }
  notify(opened.remarks);
}

/** @param {File} file */
async function openInput(file) {
  const opened = await read([file]);
  if (!opened) return;
  useSentence({ input: opened.texts[0][1], tokens: false });
  notify(opened.remarks);
}

/** Names the files. Choosing one that is imported makes it the grammar. */
function listFiles() {
  const { name, files } = work();
  const button = (/** @type {[string, string]} */ [own, grammar]) => {
    const choose = () => {
      const now = work();
      const others = now.files.filter(([other]) => other !== own);
      replace(
        { ...now, name: own, grammar, files: [[name || "grammar", now.grammar], ...others] },
        true,
      );
    };
    return make("button", { onclick: choose }, own);
  };
  part("files").replaceChildren(...(name ? [make("strong", {}, name)] : []), ...files.map(button));
}

/**
 * @param {string} name
 * @param {string} text
 */
function save(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const saveGrammar = () => save(work().name || "grammar.txt", work().grammar);

/**
 * Saves a file that the library writes.
 * @param {string} file
 * @param {object} more
 */
export async function download(file, more = {}) {
  /** @type {(Answer & { text: string }) | null} */
  const answer = await ask("download", { ...request(), ...more, file });
  if (answer && !hasFailed(answer)) save(file, answer.text);
}

onChange((change) => change === "grammar" && listFiles());
part("open").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () =>
  openGrammar([...(chooser.files ?? [])]).then(() => (chooser.value = "")),
);
part("download").addEventListener("click", () => {
  const file = find("product", HTMLSelectElement).value;
  return file ? download(file) : saveGrammar();
});
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  document.body.classList.remove("dropping");
  if (!files.length) return;
  event.preventDefault();
  if (event.target === part("input")) openInput(files[0]);
  else openGrammar(files);
});
