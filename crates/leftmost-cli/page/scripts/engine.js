// The library inside the one-file page. One worker gives quick answers and another does the searches.

/**
 * @typedef {object} Job
 * @property {string} message
 * @property {(json: string) => void} resolve
 * @property {(reason: unknown) => void} reject
 */

/** The milliseconds that a stale job is given to end, before its worker is stopped. */
const GRACE = 40;

/** The text that `web/pack` has put in the page under this id. */
export const packed = (/** @type {string} */ id) =>
  document.getElementById(`packed-${id}`)?.textContent;

/** @param {string} base64 */
async function compile(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unzipped).arrayBuffer());
}

/** A worker, and the jobs that wait for it. The first is the one at work. */
class Lane {
  /** @type {Job[]} */
  #jobs = [];
  #worker;

  /**
   * @param {string} script
   * @param {WebAssembly.Module} module
   */
  constructor(script, module) {
    this.script = script;
    this.module = module;
    this.#worker = this.#spawn();
  }

  /**
   * Fails if the worker crashes, or with the signal's reason.
   * @param {string} message
   * @param {AbortSignal} signal
   * @returns {Promise<string>}
   */
  run(message, signal) {
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const job = { message, resolve, reject };
      if (this.#jobs.push(job) === 1) this.#worker.postMessage(message);
      signal.addEventListener("abort", () => {
        reject(signal.reason);
        if (this.#jobs[0] !== job) this.#jobs = this.#jobs.filter((other) => other !== job);
        else setTimeout(() => this.#jobs[0] === job && this.#restart(signal.reason), GRACE);
      });
    });
  }

  #spawn() {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }) => worker === this.#worker && this.#next()?.resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      // A worker that cannot even start is tried again only when there is a job for it.
      if (worker === this.#worker && this.#jobs.length) this.#restart(new Error(event.message));
    };
    worker.postMessage(this.module);
    return worker;
  }

  /** @param {unknown} reason */
  #restart(reason) {
    this.#worker.terminate();
    this.#worker = this.#spawn();
    this.#next()?.reject(reason);
  }

  /** Starts the next job, and gives the one that has ended. */
  #next() {
    const ended = this.#jobs.shift();
    if (this.#jobs.length) this.#worker.postMessage(this.#jobs[0].message);
    return ended;
  }
}

/** `null` in the page of a server. */
export function startEngine() {
  const [library, worker] = [packed("library"), packed("worker")];
  if (!library || !worker) return null;
  const script = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
  return compile(library).then((module) => ({
    quick: new Lane(script, module),
    slow: new Lane(script, module),
  }));
}
