// A text area over a backdrop that colours its words and marks places in it.

import { find, make, part } from "./dom.js";
import { say } from "./strings.js";

/**
 * @typedef {import("./api.js").Message} Message
 * @typedef {[start: number, end: number, className: string]} Mark
 * @typedef {"words" | "faults" | "chosen"} Layer
 */

/** A text with more lines than this is set smaller. */
const SHORT = 25;

export class Editor {
  /** @type {Record<Layer, Mark[]>} */
  #layers = { words: [], faults: [], chosen: [] };
  /** The text that the marks are about. */
  #marked = "";
  /** For each line of the backdrop, what it was drawn from. @type {string[]} */
  #drawn = [];
  /** @type {number[]} */
  #lineStarts = [0];
  /** @type {(before: string, kept: number) => void} */
  #edited = () => {};

  /** @param {string} id */
  constructor(id) {
    this.field = find(id, HTMLTextAreaElement);
    this.frame = part(`${id}-editor`);
    this.backdrop = /** @type {HTMLElement} */ (this.field.previousElementSibling);
    this.field.addEventListener("input", () => this.#edited(this.#marked, this.#follow()));
    // The backdrop gives the height, so it is the frame that scrolls.
    this.field.addEventListener("scroll", () => this.field.scrollTo(0, 0));
  }

  get text() {
    return this.field.value;
  }

  set text(text) {
    if (text === this.text && this.#drawn.length) return;
    this.field.value = text;
    if (this.#follow() < text.length / 3) this.frame.scrollTop = 0;
  }

  /** @param {(before: string, kept: number) => void} listener It is given the old text, and how much of it is left. */
  onEdit(listener) {
    this.#edited = listener;
  }

  /**
   * @param {Layer} layer
   * @param {Mark[]} marks
   */
  paint(layer, marks) {
    if (!marks.length && !this.#layers[layer].length) return;
    this.#layers[layer] = marks;
    this.#draw();
  }

  /**
   * Marks stretches of the text, and brings the first into view.
   * @param {[number, number][]} ranges
   */
  choose(ranges) {
    this.paint(
      "chosen",
      ranges.map(([start, end]) => [start, end, "chosen"]),
    );
    if (ranges.length) this.#reveal(Math.min(...ranges.map(([start]) => start)));
  }

  /** @param {number[]} lines From 1. */
  chooseLines(lines) {
    this.choose(
      lines.map((line) => [
        this.#lineStarts[line - 1],
        (this.#lineStarts[line] ?? this.text.length + 1) - 1,
      ]),
    );
  }

  /**
   * The offset of the word under a point of the window.
   * @param {MouseEvent} point
   */
  offsetAt({ clientX, clientY }) {
    const word = document
      .elementsFromPoint(clientX, clientY)
      .find((found) => found.matches("[data-column]"));
    if (!word?.parentElement) return null;
    const line = [...this.backdrop.children].indexOf(word.parentElement);
    return this.#lineStarts[line] + Number(word.getAttribute("data-column"));
  }

  /**
   * Marks the places of the messages, and lists them. Choosing one selects its place.
   * @param {HTMLElement} list
   * @param {Message[]} messages
   */
  report(list, messages) {
    const item = (/** @type {Message} */ { severity, html, help, place }) => {
      const where = place
        ? ` ${place.file ? `${place.file}:` : ""}${place.line}:${place.column}`
        : "";
      const title = make("strong", {}, `${say(severity)}${where} `);
      const button = make("button", {}, title, make("span", { innerHTML: html }));
      if (help) button.append(make("small", { innerHTML: help }));
      button.addEventListener("click", () => {
        if (!place || place.file) return;
        this.field.focus({ preventScroll: true });
        this.field.setSelectionRange(place.start, place.end);
        this.#reveal(place.start);
      });
      return make("li", { className: severity }, button);
    };
    list.replaceChildren(...messages.map(item));
    this.paint(
      "faults",
      messages.flatMap(({ severity, place }) =>
        place && !place.file && severity !== "note"
          ? [[place.start, Math.max(place.end, place.start + 1), severity]]
          : [],
      ),
    );
  }

  /** @param {number} offset */
  #lineOf(offset) {
    let [low, high] = [0, this.#lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      [low, high] = this.#lineStarts[middle] <= offset ? [middle, high] : [low, middle];
    }
    return low;
  }

  /** @param {number} offset */
  #reveal(offset) {
    const line = this.backdrop.children[this.#lineOf(offset)];
    if (line instanceof HTMLElement) bringIntoView(line, this.frame);
  }

  /** Moves the colours along with an edit until new ones come. Gives the length of what the edit kept. */
  #follow() {
    const [old, now] = [this.#marked, this.text];
    const [head, tail] = sharedEnds(old, now);
    const shift = now.length - old.length;
    /** @type {Mark[]} */
    const words = this.#layers.words.flatMap(([start, end, kind]) => {
      if (end <= head) return [[start, end, kind]];
      if (start >= old.length - tail) return [[start + shift, end + shift, kind]];
      return start < head && end > old.length - tail ? [[start, end + shift, kind]] : [];
    });
    [this.#marked, this.#layers] = [now, { words, faults: [], chosen: [] }];
    this.#draw();
    return head + tail;
  }

  /** Only the lines that differ from the last time are made again. */
  #draw() {
    const lines = this.#marked.split("\n");
    let offset = 0;
    this.#lineStarts = lines.map((line) => (offset += line.length + 1) - line.length - 1);
    /** @type {Mark[][]} */
    const marks = lines.map(() => []);
    for (const [start, end, kind] of Object.values(this.#layers).flat()) {
      for (let line = this.#lineOf(start); this.#lineStarts[line] < end; line++) {
        const from = this.#lineStarts[line];
        // A fault at the end of a line is shown on a space after it.
        const last = Math.max(lines[line].length, start - from + 1);
        marks[line].push([Math.max(start - from, 0), Math.min(end - from, last), kind]);
      }
    }
    const keys = lines.map((line, index) => `${line}\n${marks[index]}`);
    const [head, tail] = sharedEnds(this.#drawn, keys);
    const [old, fresh] = [[...this.backdrop.children], new DocumentFragment()];
    for (let line = head; line < keys.length - tail; line++)
      fresh.append(drawLine(lines[line], marks[line]));
    for (const line of old.slice(head, old.length - tail)) line.remove();
    this.backdrop.insertBefore(fresh, old[old.length - tail] ?? null);
    this.#drawn = keys;
    this.frame.classList.toggle("long", lines.length > SHORT);
  }
}

/**
 * Scrolls `frame`, and nothing around it, until the start of `element` shows.
 * @param {Element} element
 * @param {HTMLElement} frame
 */
export function bringIntoView(element, frame) {
  const [inner, outer] = [element.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.top < outer.top || inner.top + Math.min(inner.height, 40) > outer.bottom)
    frame.scrollTop += inner.top - outer.top - outer.height / 3;
  if (inner.left < outer.left || inner.left + Math.min(inner.width, 80) > outer.right)
    frame.scrollLeft += inner.left - outer.left - outer.width / 3;
}

/**
 * How many items two sequences share at their start, and then at their end.
 * @param {ArrayLike<string>} left
 * @param {ArrayLike<string>} right
 */
function sharedEnds(left, right) {
  const most = Math.min(left.length, right.length);
  let [head, tail] = [0, 0];
  while (head < most && left[head] === right[head]) head++;
  while (head + tail < most && left[left.length - 1 - tail] === right[right.length - 1 - tail])
    tail++;
  return [head, tail];
}

/**
 * @param {string} text
 * @param {Mark[]} marks They may overlap.
 */
function drawLine(text, marks) {
  const cuts = [
    ...new Set([0, text.length, ...marks.flatMap(([start, end]) => [start, end])]),
  ].sort((a, b) => a - b);
  const places = new Map(cuts.map((cut, index) => [cut, index]));
  /** @type {string[][]} */
  const kinds = cuts.map(() => []);
  for (const [start, end, kind] of marks)
    for (let index = places.get(start) ?? 0; cuts[index] < end; index++) kinds[index].push(kind);
  const line = make("div", {});
  cuts.slice(1).forEach((end, index) => {
    const piece = text.slice(cuts[index], end) || " ";
    if (!kinds[index].length) return line.append(piece);
    const span = line.appendChild(make("span", { className: kinds[index].join(" ") }, piece));
    if (piece.trim()) span.dataset.column = String(cuts[index]);
  });
  return line;
}
