// Chromium, for the tests of the pages. CHROMIUM names it if it is not on the PATH.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { ADMIN_PASSWORD } from "./processes.js";

const onPath = process.env.PATH.split(delimiter).flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert.ok(executablePath, "The tests of the pages need Chromium: install it, or set CHROMIUM");
const browser = await chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"] });
after(() => browser.close());

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 375, height: 720 };

/** Text that would run or show as an element, if a page took it for markup. */
export const MARKUP = `<img src=x class="injected"> "'#{7*7}`;

/** A visitor with no cookies. A script error, or anything that the security policy blocks, fails their next `look`. */
export async function visitor(viewport = DESKTOP) {
  const page = await (await browser.newContext({ baseURL: process.env.ATTESTRY_URL, viewport, ignoreHTTPSErrors: true })).newPage();
  page.setDefaultTimeout(Number(process.env.PAGE_PATIENCE ?? 60_000));
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.text().includes("Content Security Policy") && faults.push(line.text()));

  const press = (name) => page.getByRole("button", { name }).first().click();
  const follow = (name) => page.getByRole("link", { name }).first().click();
  const sees = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
  return Object.assign(page, {
    press,
    sees,
    follow,
    /** The bytes of the file that a link gives. */
    async download(link) {
      const [started] = await Promise.all([page.waitForEvent("download"), follow(link)]);
      return readFileSync(await started.path());
    },
    /** Presses a button that changes the page in place, and waits for the change. */
    async change(action) {
      await action();
      await page.waitForFunction(() => globalThis.PrimeFaces.ajax.Queue.isEmpty());
    },
    async confirm(name) {
      await press(name);
      await press("Yes, go on");
    },
    /** Checks what holds for every page. With SCREENSHOTS set to a folder, it saves the page at both widths. */
    async look(name) {
      await page.waitForLoadState();
      for (const [size, each] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
        await page.setViewportSize(each);
        await page.waitForFunction((width) => globalThis.document.documentElement.scrollWidth <= width, each.width);
        if (process.env.SCREENSHOTS) {
          mkdirSync(process.env.SCREENSHOTS, { recursive: true });
          await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${size}.png`), fullPage: true });
        }
      }
      await page.setViewportSize(viewport);
      const unlabelled = await page.locator("input:not([type=hidden], [type=submit]), select, textarea").evaluateAll((inputs) => inputs.filter((input) => !input.labels.length && !input.ariaLabel).map((input) => input.outerHTML));
      assert.deepEqual({ faults, unlabelled, injected: await page.locator(".injected").count(), headings: await page.locator("h1").count() }, { faults: [], unlabelled: [], injected: 0, headings: 1 }, name);
    },
  });
}

export async function signIn(name = "admin", password = ADMIN_PASSWORD, base = "") {
  const page = await visitor();
  await page.goto(`${base}/admin`);
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Password").fill(password);
  await page.keyboard.press("Enter");
  await page.waitForLoadState();
  return page;
}

/** Signs in, and opens the project that has this id. */
export async function adminOf(project, base = "") {
  const page = await signIn("admin", ADMIN_PASSWORD, base);
  await page.follow("Projects");
  await page.getByRole("row", { name: project }).getByRole("button", { name: "Open" }).click();
  await page.waitForURL(/overview/);
  return page;
}
