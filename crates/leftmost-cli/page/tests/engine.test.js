// What happens when the library is slow, or fails.

import assert from "node:assert/strict";
import { flow, holds, shows } from "./support.js";

flow(
  "a slow search blocks nothing, and an old answer never replaces a newer one",
  { on: ["server"] },
  async (page) => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    // The page may have dropped a request by the time that it is let through.
    const hold = (route) => released.then(() => route.continue()).catch(() => {});
    await page.route("**/api/search", hold);
    await page.route("**/api/check", (route) =>
      route.request().postData().includes("Old") ? hold(route) : route.continue(),
    );
    const asked = page.waitForRequest("**/api/check");
    await page.fill("#grammar", "Old -> a");
    await asked;
    await page.fill("#grammar", "New -> New a | b");
    await shows(page, "#analysis", "New");
    await shows(page, "#findings", "Searching");
    release();
    await shows(page, "#findings", "deterministic");
    assert.doesNotMatch(await page.textContent("#analysis"), /Old/);
  },
);

/** Makes the present workers hang or crash on the requests that match. */
async function spoil(page, pattern, fault) {
  await shows(page, "#findings", "parser");
  assert.equal(page.workers().length, 2);
  for (const worker of page.workers()) {
    await worker.evaluate(
      ([pattern, fault]) => {
        const encode = TextEncoder.prototype.encode;
        TextEncoder.prototype.encode = function (text) {
          if (pattern.test(text)) console.log("spoilt");
          while (pattern.test(text))
            if (fault === "crash") throw new WebAssembly.RuntimeError("unreachable");
          return encode.call(this, text);
        };
      },
      [pattern, fault],
    );
  }
}

flow(
  "typing never waits for a search, and a stale one is stopped",
  { on: ["file"] },
  async (page) => {
    await spoil(page, /^search .*Old/, "hang");
    const hung = page.waitForEvent("console", (message) => message.text() === "spoilt");
    await page.fill("#grammar", `${await page.inputValue("#grammar")}F -> Old`);
    await hung;
    await page.fill("#input", "( 1");
    await shows(page, "#outcome", "Rejected");
    await shows(page, "#findings", "Searching");
    await page.fill("#grammar", "New -> New a | b");
    await shows(page, "#findings", "deterministic");
  },
);

flow(
  "a crash restarts the worker with a message, and loses nothing",
  { on: ["file"], expects: /unreachable/ },
  async (page) => {
    await spoil(page, /^check .*Fatal/, "crash");
    const grammar = `${await page.inputValue("#grammar")}F -> Fatal`;
    await page.fill("#grammar", grammar);
    await shows(page, "#notice", "restarted");
    await holds(page, "input", /^3 \+ 4 \* 5$/);
    assert.equal(await page.inputValue("#grammar"), grammar);
    await page.fill("#input", "Fatal");
    await shows(page, "#analysis", "Fatal");
  },
);

flow("its policy allows nothing from anywhere", { on: ["file"] }, async (page) => {
  const policy = await page.getAttribute("meta[http-equiv]", "content");
  assert.match(
    policy,
    /^default-src 'none'; script-src 'sha256-\S+' 'wasm-unsafe-eval'; style-src 'sha256-\S+';/,
  );
  assert.doesNotMatch(policy, /'unsafe|connect-src|https?:|\*/);
});
