// What every page owes people who use a screen reader, a keyboard or a small screen.
import assert from "node:assert/strict";
import axe from "axe-core";

const NARROW = { width: 360, height: 720 };
const BY_WIDTH = ["scrollable-region-focusable", "link-name", "button-name", "label"];
const CONTROLS = "a[href], button, input:not([type=hidden]), select, textarea, summary, [role=button], [onclick]";

/**
 * Fails if axe has a serious or critical finding, if the page scrolls sideways at 360 px, or if the Tab key misses a
 * control. At 360 px, axe repeats the rules whose outcome a layout can change.
 * The page keeps its size and its inputs, but the focus moves.
 */
export async function assertAccessible(page, name = page.url()) {
  await page.waitForLoadState();
  const size = page.viewportSize();
  const findings = await findingsOf(page, {});
  const missed = await missedByTab(page);
  await page.setViewportSize(NARROW);
  findings.push(...(await findingsOf(page, { runOnly: BY_WIDTH })));
  const overflow = await page.evaluate((width) => Math.max(0, globalThis.document.documentElement.scrollWidth - width), NARROW.width);
  await page.setViewportSize(size);
  assert.deepEqual({ name, findings: [...new Set(findings)], missed, overflow }, { name, findings: [], missed: [], overflow: 0 });
}

async function findingsOf(page, rules) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe.source);
  return page.evaluate(async (options) => {
    const { violations } = await globalThis.axe.run({ ...options, resultTypes: ["violations"], preload: false });
    const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    return grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  }, rules);
}

/** Presses Tab until each visible control has had the focus. A group of radio buttons is one stop. */
async function missedByTab(page) {
  const unvisited = await page.evaluateHandle((selector) => {
    const { document } = globalThis;
    const left = new Set([...document.querySelectorAll(selector)].filter((each) => each.checkVisibility({ visibilityProperty: true }) && !each.disabled));
    const sameStop = (one, other) => one === other || (one.type === "radio" && one.name === other.name);
    document.activeElement.blur();
    document.addEventListener("focusin", ({ target }) => left.forEach((each) => sameStop(each, target) && left.delete(each)));
    return left;
  }, CONTROLS);
  const count = () => unvisited.evaluate((left) => left.size);
  // A date takes several presses, and the browser's own controls take some where the focus wraps round.
  for (let spare = 4 * (await count()) + 10, left = await count(); left > 0 && spare > 0; spare -= left, left = await count()) {
    for (let press = 0; press < left; press++) await page.keyboard.press("Tab");
  }
  return unvisited.evaluate((left) => [...left].map((each) => each.outerHTML.slice(0, 200)));
}
