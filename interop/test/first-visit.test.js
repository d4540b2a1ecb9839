// From nothing to a mailed certificate, and on to its looks, as a registrar who has never seen the admin.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { assertAccessible } from "../support/accessibility.js";
import { Api } from "../support/api.js";
import { adminOf, MARKUP, visitor } from "../support/browser.js";
import { inbox } from "../support/inbox.js";
import { installation, startAttestry } from "../support/processes.js";

const mail = await inbox();
const server = await startAttestry(await installation(mail.settings));
process.env.ATTESTRY_URL = server.url;
after(() => (mail.stop(), server.stop()));

const file = (name, text) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });
const drawing = (shapes) => file("image.svg", `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" width="200" height="200">${shapes}</svg>`);
const LOGO = drawing('<path d="M35 8h30v14c26 18 22 54 4 70H31C13 76 9 40 35 22z" fill="#7a1f2b"/>');
const BADGE = drawing('<circle cx="50" cy="50" r="48" fill="#c9a227"/><path d="M28 52l16 16 28-34" fill="none" stroke="#fff" stroke-width="9"/>');

async function newcomer() {
  const { id, apiKey } = await new Api().call("POST", "projects", { name: "New project" });
  const page = await adminOf(id);
  await page.follow("Start");
  return Object.assign(page, { api: new Api(undefined, apiKey) });
}

/** A page of the first path, which has no word of the trade. */
async function step(page, name) {
  await page.look(name);
  assert.doesNotMatch(await page.locator("main").innerText(), /\bDIDs?\b|did:|crossmint|JSON|schema|urn:|[{}]"/i, name);
  await assertAccessible(page, name);
}

const previewShows = (page, name) => page.getByRole("region", { name: "Preview" }).getByRole("img", { name }).waitFor();

const upload = (page, kind, image) => page.getByLabel(kind, { exact: true }).setInputFiles(image);

/** Shows a mail's HTML as a mail reader would. */
async function read(address, name) {
  const { html } = await mail.to(address);
  const reader = await visitor();
  await reader.setContent(html);
  await reader.look(name);
  await assertAccessible(reader, name);
  return reader;
}

let registrar;

test("from a ready-made kind to a mailed certificate", async () => {
  registrar = await newcomer();
  await step(registrar, "start");
  await registrar.follow("Course certificate");
  await registrar.waitForURL(/with=/);
  await registrar.press("Go on");
  await registrar.sees("This is required");
  await registrar.getByLabel("Name of the certificate").fill("Introduction to Glazing");
  await registrar.getByLabel("Who gives it").fill("Eastwick School of Craft");
  await registrar.getByLabel("Signed by").fill("Hilde Brandt");
  await registrar.getByLabel("Colour").fill("#7a1f2b");
  await upload(registrar, "logo", LOGO);
  await registrar.getByAltText("The logo as it is stored").waitFor();
  for (const text of ["Introduction to Glazing", "Eastwick School of Craft"]) await previewShows(registrar, text);
  await step(registrar, "start-design");
  await registrar.press("Go on");

  await registrar.getByLabel(/^\s*Their email/).fill("odile@example.com");
  await registrar.getByLabel("Full name").fill("Odile Marsh");
  await registrar.getByLabel("Completed on").fill("2026-06-30");
  await step(registrar, "start-issue");
  await registrar.press("Issue and mail it");
  await registrar.sees("The mail server has taken the mail");
  await step(registrar, "start-done");

  const holder = await read("odile@example.com", "mail-issued");
  assert.ok(await holder.locator("img").evaluate((logo) => logo.naturalWidth > 0));
  const wallet = await holder.request.get(await holder.getByRole("link", { name: "Add to wallet" }).getAttribute("href"));
  assert.equal(wallet.status(), 200);
  await holder.follow("See your certificate");
  for (const text of ["Odile Marsh", "Introduction to Glazing", "Eastwick School of Craft"]) await holder.sees(text);
  const [template] = (await registrar.api.call("GET", "credentials/templates")).items;
  assert.deepEqual([template.selfService, template.display.signatory.name], [true, "Hilde Brandt"]);
});

test("the editor previews what is typed, tries the mail, and saves", async () => {
  await registrar.follow("your own words");
  await registrar.waitForURL(/looks/);
  await registrar.getByLabel("Heading").fill(MARKUP);
  await previewShows(registrar, /injected/i);
  assert.equal(await registrar.locator(".injected").count(), 0);
  await registrar.getByLabel("Heading").fill("Well done, {{nmae}}");
  await registrar.sees('the type has no field "nmae"');
  await registrar.getByLabel("Heading").fill("Well done, {{name}}");
  await previewShows(registrar, /Well done, Alex Example/i);
  await upload(registrar, "badge", file("badge.png", "This is no image"));
  await registrar.getByRole("alert").getByText(/PNG/).waitFor();
  await registrar.look("looks-refused");
  await upload(registrar, "badge", BADGE);
  await registrar.getByAltText("The badge as it is stored").waitFor();

  await registrar.getByLabel("Your words").fill("Dear {{name}},\nwe are proud of you.");
  await registrar.getByLabel("Replies go to").fill("kiln@example.org");
  await registrar.getByLabel("Send a test to").fill("nobody@example.com");
  await registrar.press("Send a test");
  await registrar.sees("nobody@example.com is unknown here");
  await registrar.getByLabel("Send a test to").fill("hilde@example.com");
  await registrar.press("Send a test");
  await registrar.sees("The mail server took the test");
  const { plain, message } = await mail.to("hilde@example.com");
  assert.match(plain, /^Dear \[Full name\],\r\nwe are proud of you\./);
  assert.match(message, /^Reply-To: kiln@example.org\r$/m);

  await registrar.getByLabel("Valid for").fill("2");
  await registrar.getByLabel("Remind holders").fill("soon");
  await registrar.press("Save");
  await registrar.locator("label", { hasText: "Expected a whole number of days" }).locator("input:focus").waitFor();
  await registrar.getByLabel("Remind holders").fill("30");
  await registrar.getByLabel("Grade", { exact: true }).uncheck();
  await registrar.getByLabel("Text (optional)").fill("With {{grade}}");
  await registrar.press("Save");
  await registrar.sees("The template is saved");
  await registrar.sees("The field grade is hidden, but");
  await registrar.look("looks");
  await assertAccessible(registrar);
  const [{ display, validFor, remindDays }] = (await registrar.api.call("GET", "credentials/templates")).items;
  assert.deepEqual([display.heading, display.fields, validFor, remindDays], ["Well done, {{name}}", ["name", "completedOn"], "P2Y", 30]);
});

test("a template is archived, and its copy has its images and mails in the holder's language", async () => {
  await registrar.follow("Introduction to Glazing");
  await registrar.press("Archive");
  await registrar.sees("it issues nothing");
  await registrar.press("Copy the template");
  await registrar.getByAltText("The badge as it is stored").waitFor();
  await registrar.getByLabel("Your words").fill("");
  await registrar.press("Save");
  await registrar.sees("The template is saved");
  await registrar.follow("Introduction to Glazing (copy)");
  await registrar.getByLabel("Recipient").fill("layla@example.com");
  await registrar.getByLabel("Full name").fill("ليلى حداد");
  await registrar.getByLabel("The holder's language").selectOption("ar");
  await registrar.getByLabel("Mail the holder").check();
  await registrar.look("template-copy");
  await registrar.press("Issue");
  const holder = await read("layla@example.com", "mail-arabic");
  assert.deepEqual([await holder.locator("html").getAttribute("dir"), await holder.locator("img").count()], ["rtl", 2]);
});

test("from a spreadsheet's columns to mailed certificates", async () => {
  const page = await newcomer();
  const rows = ["Kurs 2026", "", "Vorname;Name;E-Mail;Telefon;Final grade", "Zoë;Ferrant;zoe@example.com;+49 30 5550142;1,3", "Wren;Oake;wren@example.com;;007", "Ines;Vael;unknown;;2"];
  await page.getByLabel("A CSV").setInputFiles(file("class.csv", rows.join("\r\n")));
  await page.press("Read its columns");
  await page.getByLabel("Name of the certificate").fill("Wheel Throwing");
  await previewShows(page, "Zoë Ferrant");
  await step(page, "start-columns");
  await page.press("Go on");
  await page.sees("Each holder is mailed");
  await page.sees("such as an email address");
  await step(page, "start-list");
  await page.press("Issue 2 credentials");
  await page.sees("Download the results");
  await step(page, "start-batch");

  assert.match((await mail.to("wren@example.com")).html, /Wren Oake/);
  const [{ credentialId }] = (await page.api.call("GET", "credentials?q=zoe@example.com")).items;
  const { credentialSubject } = (await page.api.call("GET", `credentials/${credentialId}`)).unencryptedCredential;
  assert.deepEqual(credentialSubject, { id: credentialSubject.id, firstName: "Zoë", lastName: "Ferrant", finalGrade: "1,3" });
});
