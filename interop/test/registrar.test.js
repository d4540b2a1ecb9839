// A registrar's whole path through the pages, and an employer's check of the result.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Api } from "../support/api.js";
import { adminOf, MARKUP, visitor } from "../support/browser.js";

const file = (name, text) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });
const download = async (page, link) => (await page.download(link)).toString();

async function defineType(page, mark) {
  await page.sees("Three steps");
  await page.look("overview-empty");
  await page.follow("Define a type");
  await page.getByLabel("Title").fill(`Pottery diploma${mark}`);
  const fields = [["name", "Text"], ["grade", "One of a list"], ["finishedOn", "Date"], ["studio.hours", "Number"]];
  for (const [index, [name, holds]] of fields.entries()) {
    if (index > 0) await page.change(() => page.press("Add a field"));
    await page.change(() => page.getByLabel("Holds").nth(index).selectOption({ label: holds }));
    await page.getByLabel("Field name").nth(index).fill(name);
    await page.sees(index === 0 ? '"name"' : "List the choices");
  }
  await page.getByLabel("Choices").fill("Distinction, Merit, Pass");
  await page.sees('"Distinction"');
  await page.look("new-type");
  await page.press("Save the type");
  await page.sees("The type is saved");
  await page.look("type");
}

async function makeTemplate(page, mark) {
  await page.follow("Make a template");
  await page.press("Make the template");
  await page.sees("This is required");
  await page.look("new-template");
  await page.getByLabel("Name").first().fill(`Diploma in Studio Pottery${mark}`);
  await page.getByLabel("Description").fill(`One year of throwing, glazing and firing${mark}`);
  await page.press("Make the template");
  await page.sees("ready to issue from");
}

async function issueOne(page, mark) {
  const template = page.url();
  await page.getByLabel("Recipient").fill("odile@example");
  await page.getByLabel("Studio: Hours").fill("many");
  await page.press("Issue");
  await page.locator("label", { hasText: "Studio: Hours" }).getByText("Expected a number").waitFor();
  await page.locator("label", { hasText: "Recipient" }).getByText("Expected an email").waitFor();
  await page.look("template");
  await page.getByLabel("Recipient").fill("odile@example.com");
  await page.getByLabel("Name").fill(`Odile Marsh${mark}`);
  await page.getByLabel("Grade").selectOption("Distinction");
  await page.getByLabel("Finished on").fill("2026-06-30");
  await page.getByLabel("Studio: Hours").fill("412.5");
  await page.press("Issue");
  await page.sees("The credential is issued");
  await page.look("credential");
  const link = await page.getByRole("link", { name: "holder's page" }).getAttribute("href");
  await page.goto(template);
  return link;
}

async function issueToClass(page, mark) {
  await page.follow("Issue from a spreadsheet");
  assert.equal(await download(page, "blank table"), "\uFEFFrecipient,name,grade,finishedOn,studio.hours,expiresAt\r\n");
  const quoted = mark.replaceAll('"', '""');
  const rows = ["Class of 2026", "", "Email;Name;Grade;Finished on;Studio hours", `zoe@example.com;"Zoë Ferrant${quoted}";merit;03/04/2026;380,5`, "wren@example.com;Wren Oake;Pass;05/04/2026;300", `=1+1;Nobody;"A${quoted}";05/04/2026;1`];
  await page.getByLabel("A CSV").setInputFiles(file("class.csv", rows.join("\r\n")));
  await page.press("Show a preview");
  await page.sees("could have the day or the month first");
  await page.look("bulk-question");
  await page.getByLabel("Which is right?").selectOption("dmy");
  await page.press("Go on");
  await page.sees("1 of 3 rows cannot be issued");
  await page.sees("Finished on: 2026-04-03, Studio: Hours: 380.5");
  await page.look("bulk-preview");
  await page.press("Issue 2 credentials");
  await page.sees("Download the results");
  await page.look("batch");
  assert.match(await download(page, "Download the results"), /\r\n4,email:zoe@example.com,urn:uuid:[^]*\r\n6,'=1\+1,,,/);
}

/** No heading is known, one row is there twice, and the dates are those of a past class. */
async function assignColumns(page, mark) {
  await page.follow("Issue from a spreadsheet");
  const pupil = "Ines Vael <ines@example.com>,Ines Vael,Merit,2019-06-28,12,2019-07-01,x";
  await page.getByLabel("A CSV").setInputFiles(file("past.csv", [`Kontakt,Wer,Note,Ende,Std,Verliehen,"Intern${mark.replaceAll('"', '""')}"`, pupil, pupil].join("\n")));
  await page.press("Show a preview");
  await page.sees("One question about the file");
  await page.look("bulk-columns");
  const uses = { Kontakt: "The recipient", Wer: "Field: Name", Note: "Field: Grade", Ende: "Field: Finished on", Std: "Field: Studio: Hours" };
  for (const [heading, label] of Object.entries(uses)) await page.getByLabel(new RegExp(`^\\s*.: ${heading}`)).selectOption({ label });
  await page.press("Read it this way");
  await page.sees("a repeat of an earlier one");
  await page.getByLabel("F: Verliehen").selectOption("validFrom");
  await page.getByLabel("Issue the repeated rows too").check();
  await page.press("Issue 1 credential");
  await page.sees("Nothing was issued yet");
  await page.sees("Valid from: 2019-07-01");
  await page.look("bulk-assigned");
  await page.press("Issue 2 credentials");
  await page.sees("Download the results");
}

async function verify(page, json, verdict) {
  await page.goto("/verify");
  await page.getByLabel("Its file").setInputFiles(file("credential.json", json));
  await page.press("Verify");
  await page.getByRole("heading", { name: verdict, exact: true }).waitFor();
}

for (const mark of [MARKUP, ""]) {
  test(`from a new type to a revoked credential${mark && ", with markup in every text"}`, async () => {
    const { id } = await new Api().call("POST", "projects", { name: `Eastwick School of Craft${mark}` });
    const registrar = await adminOf(id);
    await defineType(registrar, mark);
    await makeTemplate(registrar, mark);
    const link = await issueOne(registrar, mark);
    const template = registrar.url();
    await issueToClass(registrar, mark);
    await registrar.goto(template);
    await assignColumns(registrar, mark);

    const stranger = await visitor();
    await stranger.goto(link);
    await stranger.sees(`Odile Marsh${mark}`);
    await stranger.look("certificate");
    const json = await download(stranger, "Download the credential");
    await verify(stranger, json, "Valid");
    await stranger.sees(`Eastwick School of Craft${mark} issued it, on this server`);
    await stranger.look("verify");
    await verify(stranger, json.replace("Distinction", "Pass"), "Not valid");
    await stranger.sees("Claims to be from");

    await registrar.follow(/^Credentials/);
    await registrar.sees("wren@example.com");
    await registrar.look("credentials");
    await registrar.getByRole("searchbox").fill("Odile@example.com");
    await registrar.press("Find");
    await registrar.waitForURL(/q=/);
    await registrar.follow("Odile Marsh");
    await registrar.confirm("Revoke");
    await registrar.sees("The credential is revoked");
    await verify(stranger, json, "Not valid");
    await stranger.sees("Credential Revoked");
    await stranger.goto(link);
    await stranger.sees("has been revoked");
    assert.deepEqual(await stranger.context().cookies(), []);
    assert.equal((await stranger.goto(link.slice(0, -4) + "AAAA")).status(), 404);
    await stranger.look("error");

    for (const section of ["types", "templates", "audit", "overview"]) {
      await registrar.goto(`/admin/${section}`);
      await registrar.look(section);
    }
  });
}
