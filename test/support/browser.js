// Drives Debian's Chromium through the pages of a service on loopback.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";
import puppeteer from "puppeteer-core";
import { eventually, startService, temporaryFolder } from "./service.js";

export function launchChromium() {
  return puppeteer.launch({
    executablePath: process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync),
    defaultViewport: { width: 1280, height: 900 },
    downloadBehavior: { policy: "deny" },
    args: [
      // Chromium does not start as root with its sandbox.
      ...(process.getuid() === 0 ? ["--no-sandbox"] : []),
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-gpu",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

/**
 * A tab that has nothing stored. The test fails if it throws, opens a dialog, breaks the page's policy or asks another
 * origin.
 */
export async function visit(t, browser, service, path = "/") {
  const { origin } = new URL(service.url);
  const context = await browser.createBrowserContext();
  await context.overridePermissions(origin, ["clipboard-read", "clipboard-sanitized-write"]);
  const page = await context.newPage();
  const session = await page.createCDPSession();
  const downloads = temporaryFolder();
  const faults = [];
  const asked = [];
  await session.send("Network.enable");
  await session.send("Browser.setDownloadBehavior", {
    behavior: "allow",
    downloadPath: downloads,
    browserContextId: context.id,
  });
  session.on("Network.requestWillBeSent", ({ request }) => asked.push(request.url));
  session.on("Network.webSocketCreated", ({ url }) => asked.push(url.replace(/^ws/, "http")));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => dialog.dismiss().then(() => faults.push("a dialog opened")));
  page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  t.after(async () => {
    await context.close();
    assert.ok(asked.length > 0);
    const elsewhere = asked.filter((url) => !url.startsWith("data:") && new URL(url).origin !== origin);
    assert.deepEqual([...faults, ...elsewhere], []);
  });
  const response = await page.goto(origin + path);

  // biome-ignore lint/performance/useDomNodeTextContent: only innerText is what a user sees
  const texts = (selector) => page.$$eval(selector, (all) => all.map((one) => one.innerText ?? one.textContent));

  /** Waits until the text of what `selector` matches fits `pattern`, and returns the match. */
  async function sees(selector, pattern) {
    let text;
    const probe = async () => {
      text = (await texts(selector)).join("\n").replace(/\s+/g, " ");
      return pattern.exec(text);
    };
    return eventually(pattern, probe).catch(() => assert.match(text, pattern));
  }

  const press = (panel, label) => page.locator(`${panel} :is(button, summary)::-p-text(${label})`).click();

  async function choose(name, value) {
    await page.waitForSelector(`select[name=${name}]`);
    assert.deepEqual(await page.select(`select[name=${name}]`, value), [value]);
  }

  async function upload(name, ...paths) {
    await (await page.waitForSelector(`input[name=${name}]`)).uploadFile(...paths);
  }

  /** Puts the text in place of what an editor holds. */
  async function edit(field, text) {
    await page.locator(`[data-field=${field}]`).click();
    await chord("a");
    await page.keyboard.sendCharacter(text);
  }

  async function chord(key) {
    await page.keyboard.down("Control");
    await page.keyboard.press(key);
    await page.keyboard.up("Control");
  }

  /** Each file is a name and its content. */
  const drop = (selector, ...files) =>
    page.$eval(
      selector,
      (target, files) => {
        const dataTransfer = new DataTransfer();
        for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
        target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true, composed: true }));
      },
      files,
    );

  const asks = (kind) =>
    page.waitForFunction((kind) => document.querySelector("[name=kind]")?.value === kind, {}, kind);

  async function downloaded(name) {
    await eventually(`${name} is saved`, () => existsSync(join(downloads, name)));
    return readFileSync(join(downloads, name), "utf8");
  }

  return { edit, chord, drop, asks, downloaded, page, response, downloads, texts, sees, press, choose, upload };
}

export const example = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));

export function file(name, content) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** A browser and a service for the tests of one suite. `open` visits the workbench, with an example if one is named. */
export function sharedWorkbench() {
  const shared = {
    async open(t, exampleName) {
      const tab = await visit(t, shared.browser, shared.service);
      await tab.asks("testSuite");
      if (exampleName) await tab.choose("example", exampleName);
      return tab;
    },
  };
  before(async () => {
    [shared.browser, shared.service] = await Promise.all([launchChromium(), startService()]);
  });
  after(() => Promise.all([shared.browser?.close(), shared.service?.stop()]));
  return shared;
}
