// Runs the library in a worker of the one-file page. It is sent the compiled module, then requests.

/**
 * The exports of `web/engine`.
 * @typedef {{ memory: WebAssembly.Memory, reserve(length: number): void, buffer(): number, answer(): number }} Library
 */

/** @type {Library} */
let library;

/** @param {number} length */
const buffer = (length) => new Uint8Array(library.memory.buffer, library.buffer() >>> 0, length);

self.addEventListener("message", ({ data }) => {
  if (data instanceof WebAssembly.Module) {
    library = /** @type {Library} */ (new WebAssembly.Instance(data).exports);
    return;
  }
  const request = new TextEncoder().encode(data);
  library.reserve(request.length);
  buffer(request.length).set(request);
  self.postMessage(new TextDecoder().decode(buffer(library.answer())));
});
