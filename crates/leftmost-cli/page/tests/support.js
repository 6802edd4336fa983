// Starts the real server on loopback and a Chromium, and runs each test on the served page and on the one file.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = new URL("../../../../", import.meta.url);
export const binary = process.env.LEFTMOST ?? fileURLToPath(new URL("target/debug/leftmost", root));
export const example = (name) => readFile(new URL(`examples/${name}`, root), "utf8");

const server = spawn(binary, ["serve", "--port", "0", "--lang", "en"], {
  stdio: ["ignore", "pipe", "inherit"],
});
const [line] = await once(server.stdout, "data");
const addresses = {
  server: String(line).match(/http:\S+\//)[0],
  // `web/build` writes it.
  file: new URL("target/web/leftmost.html", root).href,
};
const executablePath = process.env.CHROMIUM ?? String(execFileSync("which", ["chromium"])).trim();
const browser = await chromium.launch({
  executablePath,
  args: ["--disable-quic", "--disable-gpu"],
});
after(async () => {
  await browser.close();
  server.kill();
});

/** Runs `use` on a fresh page of each kind, which must raise no error and ask for nothing from elsewhere. */
export function flow(
  title,
  { on = ["server", "file"], link, fragment = "", expects, ...options },
  use,
) {
  for (const kind of on) {
    test(`${kind}: ${title}`, async () => {
      const context = await browser.newContext({
        locale: "en-GB",
        viewport: { width: 1400, height: 900 },
        ...options,
      });
      const [page, address, faults] = [await context.newPage(), addresses[kind], []];
      page.setDefaultTimeout(20_000);
      page.on("pageerror", (error) => expects?.test(error.message) || faults.push(error.message));
      page.on(
        "console",
        (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
      );
      page.on(
        "request",
        (request) =>
          request.url().startsWith(address) ||
          /^(blob|data):/.test(request.url()) ||
          faults.push(request.url()),
      );
      try {
        await page.goto(
          address + (link ? `#${new URLSearchParams({ v: "1", ...link })}` : fragment),
        );
        await page.waitForSelector("#outcome .verdict, #questions input");
        await use(page);
      } finally {
        await context.close();
      }
      assert.deepEqual(faults, []);
    });
  }
}

/** Waits until an element holds the text. */
export const shows = (page, selector, hasText) =>
  page.locator(selector, { hasText }).first().waitFor({ state: "attached" });

/** Waits until a field's value matches. */
export const holds = (page, id, pattern) =>
  page.waitForFunction(
    ([id, pattern]) => pattern.test(document.getElementById(id).value),
    [id, pattern],
  );

export const texts = (page, selector) => page.locator(selector).allTextContents();

/** The button that asks why. */
export const asking = (question, member) =>
  `#analysis [data-why=${JSON.stringify(JSON.stringify({ question, member }))}]`;

/** Clicks, and gives the name, the path and the text of the file that is saved. */
export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, text: await readFile(path, "utf8") };
}

/** Whether the element is inside the window and inside every pane around it. */
export const isInView = (page, selector) =>
  page
    .locator(selector)
    .first()
    .evaluate(
      (element) =>
        new Promise((resolve) =>
          new IntersectionObserver(([entry]) => resolve(entry.intersectionRatio > 0.95)).observe(
            element,
          ),
        ),
    );
