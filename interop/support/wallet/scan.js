import assert from "node:assert/strict";
import jsQR from "jsqr";
import { PNG } from "pngjs";

/** The text of the QR code on a page, read from a picture of the screen as a phone's camera would. */
export async function scan(page) {
  await page.locator(".scan svg").scrollIntoViewIfNeeded();
  const { data, width, height } = PNG.sync.read(await page.screenshot());
  return jsQR(new Uint8ClampedArray(data), width, height)?.data ?? assert.fail("No QR code can be read on the screen");
}
