// The edges between panes, which a pointer or the arrow keys move.

import { part, recall, remember } from "./dom.js";

/** The least share of a pane, and the step of a key, in percent. */
const [LEAST, STEP] = [15, 3];

/** @param {string} id */
export function makeResizable(id) {
  const edge = part(id);
  const panes = /** @type {HTMLElement} */ (edge.parentElement);
  const place = (/** @type {number} */ wanted) => {
    const share = Math.round(Math.min(Math.max(wanted, LEAST), 100 - LEAST) * 10) / 10;
    panes.style.setProperty("--share", `${share}%`);
    edge.ariaValueNow = String(share);
    remember("localStorage", id, String(share));
  };
  place(Number(recall("localStorage", id)) || Number(edge.ariaValueNow));
  edge.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    edge.setPointerCapture(event.pointerId);
  });
  edge.addEventListener("pointermove", ({ pointerId, clientX }) => {
    const { left, width } = panes.getBoundingClientRect();
    if (edge.hasPointerCapture(pointerId))
      place((100 * (clientX - edge.clientWidth / 2 - left)) / width);
  });
  edge.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -STEP, ArrowRight: STEP }[event.key];
    if (!step) return;
    event.stopPropagation();
    place(Number(edge.ariaValueNow) + step);
  });
}
