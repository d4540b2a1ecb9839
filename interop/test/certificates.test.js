// The holder's page in Chromium, and its PDF in Poppler.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { assertAccessible } from "../support/accessibility.js";
import { Api, eventually, OPEN_SCHEMA } from "../support/api.js";
import { MARKUP, visitor } from "../support/browser.js";
import { readPdf } from "../support/pdfs.js";
import { scratchFolder } from "../support/processes.js";

const SCHOOL = "Eastwick School of Craft";
const api = new Api(undefined, (await new Api().call("POST", "projects", { name: SCHOOL })).apiKey);
const type = await api.type(OPEN_SCHEMA);
const page = await visitor();
const ODILE = { name: "Odile Marsh", course: "Pottery 101", grade: "Distinction" };

async function template(display, name = "Wheel-Thrown Pottery") {
  const metadata = { name, description: "For twelve weeks of throwing, glazing and firing." };
  return (await api.call("POST", "credentials/templates", { metadata, chain: "base", credentials: { type }, display })).id;
}

async function issue(from, subject, more = {}, dates = {}) {
  const request = { recipient: "email:odile@example.com", credential: { subject, ...dates }, ...more };
  const { credential, holderUrl } = await api.call("POST", `credentials/templates/${from}/vcs`, request);
  return { id: credential.id, credential, holderUrl };
}

const get = (path) => fetch(`${api.url}/api/v1-alpha1/credentials/${path}`, { headers: { "X-API-KEY": api.key } });
const preview = (name) => page.locator(`meta[property="og:${name}"]`).getAttribute("content");

async function bytesOf(answer) {
  const bytes = Buffer.from(await (await answer).arrayBuffer());
  assert.equal((await answer).status, 200, String(bytes.subarray(0, 300)));
  return bytes;
}

/** An SVG takes a while to draw, so the PNG that it became is sent from then on. */
const drawn = {};
async function upload(path, name) {
  const { body } = await api.send("PUT", path, drawn[name] ?? readFileSync(`support/images/${name}.svg`), "application/octet-stream");
  assert.equal(body.mediaType, "image/png", body.message);
  drawn[name] ??= await bytesOf(fetch(body.url));
}

async function look(name) {
  await page.look(name);
  await assertAccessible(page, name);
}

async function verify(pdf) {
  await page.goto("/verify");
  await page.getByLabel("Its file").setInputFiles({ name: "certificate.pdf", mimeType: "application/pdf", buffer: pdf });
  await page.press("Verify");
}

test("with nothing configured, the page names the person and no address, and is shared by keyboard", async () => {
  const { holderUrl } = await issue(await template(), { ...ODILE, email: "odile@example.com", phone: "503 555 0142" }, {}, { expiresAt: "2099-03-01T00:00:00Z" });
  const answer = await page.goto(holderUrl);
  await page.sees("Odile Marsh");
  assert.doesNotMatch(await answer.text(), /odile@|555 0142/);
  assert.match(answer.headers()["x-robots-tag"], /noindex/);
  await look("certificate-plain");

  const linkedIn = new URL(await page.getByRole("link", { name: "Add to LinkedIn" }).getAttribute("href")).searchParams;
  assert.deepEqual(["name", "organizationName", "expirationYear", "expirationMonth", "certUrl"].map((name) => linkedIn.get(name)), ["Wheel-Thrown Pottery", SCHOOL, "2099", "3", holderUrl]);
  const { width, height } = PNG.sync.read(await bytesOf(fetch(await preview("image"))));
  assert.deepEqual([width, height, await preview("title")], [1200, 630, "Wheel-Thrown Pottery · Odile Marsh"]);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  assert.equal(await page.getByRole("link", { name: "Add to wallet" }).getAttribute("href"), `${holderUrl}/wallet`);
  await page.getByRole("button", { name: "Copy link" }).press("Enter");
  await page.sees("The link is copied");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), holderUrl);
  assert.doesNotMatch(readPdf(await page.download("Download PDF")).text(), /odile@|555 0142/);
});

test("each layout prints selectable text in each script, its images, its QR code and the credential", async () => {
  const people = { en: "Odile Marsh", de: "Ελένη Достоевская", ar: "عبد الله صلاح الدين", ja: "山田花子", fr: "लक्ष्मी त्रिपाठी" };
  await upload("project/logo", "logo");
  for (const [layout, paper, color] of [["diploma", "A4", "#0f5c4d"], ["course", "Letter", "#0f5c4d"], ["card", "A4", "#1f3a5f"], ["badge", "Letter", "#8c3320"]]) {
    const from = await template({ layout, paper, color, signatory: { name: "Wren Okafor", role: "Head of School" } });
    for (const kind of ["badge", "signature"]) await upload(`credentials/templates/${from}/images/${kind}`, kind);
    for (const [locale, name] of Object.entries(people)) {
      const { id, credential, holderUrl } = await issue(from, { ...ODILE, name }, { locale }, { expiresAt: "2099-03-01T00:00:00Z" });
      const pdf = readPdf(await bytesOf(get(`${id}/as/pdf`)));
      const text = pdf.text();
      for (const words of [name, SCHOOL, "Wheel-Thrown Pottery", "Distinction", "Wren Okafor"]) assert.ok(text.includes(words), `${words} in ${layout}: ${text}`);
      assert.deepEqual(new Set(pdf.embedded()), new Set([true]));
      if (process.env.SCREENSHOTS) {
        mkdirSync(process.env.SCREENSHOTS, { recursive: true });
        writeFileSync(join(process.env.SCREENSHOTS, `pdf-${layout}-${locale}.png`), pdf.picture(110));
      }
      if (locale !== (layout === "card" ? "ar" : "en")) continue;
      assert.deepEqual([pdf.qrCode(), pdf.attached()], [holderUrl, credential], layout);
      assert.match(pdf.info(), new RegExp(`Pages: +1\n[^]*\\(${paper}\\)`, "i"));
      await page.goto(holderUrl);
      const images = await page.locator(".sheet image").evaluateAll((all) => Promise.all(all.map(async (image) => (await fetch(image.href.baseVal)).status)));
      assert.deepEqual(images, layout === "card" ? [200, 200] : [200, 200, 200]);
      await look(`certificate-${layout}`);
    }
  }
});

test("the page and the PDF follow the browser's language, dates included", async () => {
  const { holderUrl } = await issue(await template(), ODILE, {}, { expiresAt: "2099-03-01T00:00:00Z" });
  const days = { en: "1 March 2099", es: "1 de marzo de 2099", fr: "1 mars 2099", de: "1. März 2099", pt: "1 de março de 2099", ja: "2099年3月1日", zh: "2099年3月1日", ar: "مارس" };
  for (const [language, day] of Object.entries(days)) {
    const headers = { "Accept-Language": language };
    const html = await (await fetch(holderUrl, { headers })).text();
    assert.ok(html.includes(`<html lang="${language}"`) && html.includes(day), language);
    assert.ok(readPdf(await bytesOf(fetch(`${holderUrl}?download=pdf`, { headers }))).text().includes(day), language);
  }
  await page.goto(holderUrl);
  await page.follow("日本語");
  await page.sees("2099年3月1日");
  await look("certificate-japanese");
  assert.match(readPdf(await page.download("PDFをダウンロード")).text(), /有効期限/);
});

test("a PDF's verdict comes from its attachment, and a page says plainly when its credential does not count", async () => {
  const { id, holderUrl } = await issue(await template({ layout: "course" }), ODILE, {}, { expiresAt: "2099-03-01T00:00:00Z" });
  const pdf = await bytesOf(get(`${id}/as/pdf`));
  await verify(pdf);
  for (const words of [/^Valid$/, "The printed page is not signed", "title is Wheel-Thrown Pottery", "Odile Marsh", "1 March 2099"]) await page.sees(words);
  await look("verify-pdf");

  await api.call("PATCH", `credentials/${id}`, { status: "suspended" });
  await page.goto(holderUrl);
  await page.sees("has been suspended");
  await look("certificate-suspended");
  assert.match(readPdf(await page.download("Download PDF")).text(), /has been suspended/);
  await api.call("PATCH", `credentials/${id}`, { status: "valid" });

  const corrected = await api.call("POST", `credentials/${id}/corrections`, { credential: { subject: { ...ODILE, name: "Odile March" } } });
  await page.goto(holderUrl);
  await page.sees("was replaced by a corrected one");
  await page.sees("Odile March");
  await look("certificate-replaced");
  await verify(pdf);
  await page.sees("Not valid");

  await api.call("DELETE", `credentials/${corrected.credential.id}`);
  await page.goto(corrected.holderUrl);
  await page.sees("has been revoked");
  assert.match(await preview("description"), /revoked/);
  assert.equal(await page.locator(".sharing").count(), 0);
  await look("certificate-revoked");

  const brief = await issue(await template({ layout: "card" }), ODILE, {}, { expiresAt: new Date(Date.now() + 2000).toISOString() });
  await eventually(async () => (await (await page.goto(brief.holderUrl)).text()).includes("has expired"));
  await look("certificate-expired");
});

test("a hidden claim is on no page and in no file that the link gives", async () => {
  const { id, holderUrl } = await issue(await template({ fields: ["course"] }), ODILE);
  assert.doesNotMatch(await (await page.goto(holderUrl)).text(), /Distinction/);
  await page.sees("Pottery 101");
  await page.sees("Sign in to download");
  await look("certificate-hidden-claim");
  for (const format of ["json", "jwt", "open-badge.png", "other"]) assert.equal((await fetch(`${holderUrl}?download=${format}`)).status, 403, format);
  const files = [await page.download("Download PDF"), await bytesOf(get(`${id}/as/pdf`))];
  for (const pdf of files.map(readPdf)) assert.deepEqual([pdf.text().includes("Pottery 101"), pdf.text().includes("Distinction"), pdf.attached()], [true, false, undefined]);
  await verify(files[0]);
  await page.sees("no credential attached");
});

test("users' text stays text, and a missing font is named", async () => {
  const from = await template({ heading: MARKUP, text: `{{course}} ${MARKUP}`, signatory: { name: MARKUP, role: ") Tj" } }, MARKUP);
  const marked = await issue(from, { name: MARKUP, course: "</svg>\\" });
  assert.ok(readPdf(await bytesOf(get(`${marked.id}/as/pdf`))).text().includes(`</svg>\\ ${MARKUP}`));

  // No font has a private-use character of the last plane.
  const { id, holderUrl } = await issue(from, { name: `${MARKUP}\u{10fff0}` });
  const { status, body } = await api.send("GET", `credentials/${id}/as/pdf`);
  assert.deepEqual([status, JSON.stringify(body).includes("U+10FFF0")], [409, true]);
  await page.goto(holderUrl);
  await page.sees("print this page instead");
  await look("certificate-missing-font");
});

test("a batch's zip has a PDF for each row, as corrected, under a harmless name", async () => {
  const from = await template();
  const rows = ["Odile Marsh", "../../山田", "Odile Marsh"].map((name, n) => JSON.stringify({ recipient: `email:p${n}@example.com`, credential: { subject: { name } } }));
  const { id } = (await api.send("POST", `credentials/templates/${from}/batches`, rows.join("\n"), "application/x-ndjson")).body;
  await eventually(() => api.call("GET", `credentials/batches/${id}`), (batch) => batch.status !== "pending");
  const first = /urn:uuid:[\w-]+/.exec(await (await get(`batches/${id}/results.csv`)).text())[0];
  await api.call("POST", `credentials/${first}/corrections`, { credential: { subject: { name: "Odile March" } } });
  const zip = join(scratchFolder(), "certificates.zip");
  writeFileSync(zip, await bytesOf(get(`batches/${id}/certificates.zip`)));
  const unzip = (...args) => execFileSync("unzip", args, { env: { ...process.env, LC_ALL: "C.UTF-8" } });
  assert.deepEqual(String(unzip("-Z1", zip)).trim().split("\n"), ["00001-Odile-March.pdf", "00002-山田.pdf", "00003-Odile-Marsh.pdf"]);
  assert.equal(readPdf(unzip("-p", zip, "00001*")).attached().credentialSubject.name, "Odile March");
});
