// Each task of the registrar's desk, and the holder's own page, in Chromium and with a real mail server.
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
after(() => Promise.all([server.stop(), mail.stop()]));

const project = await new Api(server.url).call("POST", "projects", { name: "Eastwick School of Craft" });
const api = new Api(server.url, project.apiKey);
const text = { type: "string" };
const properties = { firstName: text, lastName: text, course: text, hours: { type: "number" }, finishedAt: { ...text, format: "date-time" } };
const type = await api.type({ title: "Diploma", properties: { credentialSubject: { type: "object", required: ["firstName", "lastName"], properties } } });
const diploma = await templateWith({ selfService: true });
const desk = await adminOf(project.id);

async function templateWith(options) {
  const template = await api.template(type);
  await api.call("PATCH", `credentials/templates/${template}`, { metadata: { name: "Diploma in Studio Pottery" }, ...options });
  return template;
}

const issue = (email, firstName, lastName, more = {}, template = diploma) => api.request(template, { firstName, lastName, course: "Throwing and glazing", ...more }, `email:${email}`);
const current = async (email) => api.call("GET", `credentials/${(await api.call("GET", `credentials?q=${email}`)).items[0].id}`);
const statusOf = async (link) => (await fetch(link)).status;
const history = () => desk.locator("section", { hasText: "History" }).locator("strong").allTextContents();

async function check(page, name) {
  await page.look(name);
  await assertAccessible(page, name);
}

/** Tabs to a control, and presses Enter on it. */
async function byKeyboard(page, role, name) {
  const control = await page.getByRole(role, { name }).first().elementHandle();
  await page.waitForLoadState();
  for (let presses = 0; !(await control.evaluate((element) => element.matches(":focus"))); presses++) {
    assert.ok(presses < 80, `Tab does not reach ${name}`);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}

async function askForCode(page, email) {
  await page.locator("[name=email]").fill(email);
  await page.keyboard.press("Enter");
  await page.locator("[name=code]").waitFor();
}

async function enterCode(page, email) {
  await page.locator("[name=code]").fill(/\b\d{6}\b/.exec((await mail.take(email)).plain)[0]);
  await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);
}

test("a misspelt name is found, corrected and mailed, and the rest stays exactly as it was", async () => {
  const kept = { hours: 412.5, finishedAt: "2026-06-30T17:04:05.120+02:00", remarks: ["wheel; kiln", " glaze "] };
  const old = await issue("zoe@example.com", "Zoë", "Müler-Quist", kept);
  await issue("wren@example.com", "Wren", "Oake");
  await desk.goto("/admin/credentials");
  await check(desk, "desk-find");
  await desk.getByRole("searchbox").fill("qui");
  await desk.keyboard.press("Enter");
  await desk.sees("Search by whole words");
  await desk.getByRole("searchbox").fill("QUIST zoe");
  await desk.keyboard.press("Enter");
  await desk.waitForURL(/QUIST/);
  assert.equal(await desk.getByText("Wren Oake").count(), 0);
  await byKeyboard(desk, "link", "Zoë Müler-Quist");
  await byKeyboard(desk, "link", "Correct it");

  await desk.press("Issue the correction");
  await desk.sees("Nothing was changed");
  await desk.getByLabel("Hours").fill("many");
  await desk.getByLabel("Last name").fill("");
  await desk.press("Issue the correction");
  await desk.locator("label", { hasText: "Hours" }).getByText("Expected a number").waitFor();
  await check(desk, "desk-correct");
  await desk.getByLabel("Hours").fill("412.5");
  await desk.getByLabel("Last name").fill("Müller-Quist");
  await desk.getByLabel("Reason").fill(`A letter was lost ${MARKUP}`);
  await desk.keyboard.press("Enter");
  await desk.sees("The corrected credential is issued");
  await desk.sees(`A letter was lost ${MARKUP}`);
  await desk.sees("accepted");
  await check(desk, "desk-credential");

  const { unencryptedCredential: next } = await current("zoe@example.com");
  assert.deepEqual(next.credentialSubject, { ...old.credential.credentialSubject, lastName: "Müller-Quist" });
  assert.deepEqual([next.validFrom, await api.verdict(old.credential), await history()], [old.credential.validFrom, "Credential Revoked", ["Corrected", "Issued"]]);
  assert.match((await mail.to("zoe@example.com")).plain, /\/c\//);
  assert.equal((await desk.download("Download the PDF")).toString("latin1", 0, 5), "%PDF-");
  await desk.follow("The version before");
  await desk.sees("See the current version");
  await desk.look("desk-replaced");
});

test("a mail that bounces shows why, and a corrected address gets it", async () => {
  const old = await issue("nobody@example.com", "Ines", "Vael");
  await desk.goto(`/admin/credential?id=${old.id}`);
  await byKeyboard(desk, "button", "Mail the holder");
  await desk.sees("nobody@example.com is unknown here");
  await desk.look("desk-bounce");
  await desk.follow("Correct it");
  await desk.getByLabel("Recipient").fill("ines@example.com");
  await desk.getByLabel("Mail the holder").uncheck();
  await desk.press("Issue the correction");
  await desk.press("Mail the holder");
  await desk.sees("accepted");
  const [link] = /http\S+\/c\/[\w-]+/.exec((await mail.to("ines@example.com")).plain);
  assert.deepEqual([await statusOf(old.holderUrl), await statusOf(link)], [404, 200]);
  assert.deepEqual((await api.call("GET", "jobs?status=failed")).items, [], "the mail to the wrong address can no longer be retried");
});

test("a credential is suspended and reinstated, and its leaked link is replaced", async () => {
  const { id, credential, holderUrl } = await issue("tam@example.com", "Tam", "Reed");
  await desk.goto(`/admin/credential?id=${id}`);
  await desk.getByLabel("Reason").fill("The fee is unpaid");
  await byKeyboard(desk, "button", "Suspend");
  await desk.sees("will not see the suspension");
  assert.equal(await api.verdict(credential), "Credential Suspended");
  await check(desk, "desk-suspended");
  await desk.press("Reinstate");
  await desk.sees("The credential is reinstated");

  await byKeyboard(desk, "button", "Replace the link");
  await byKeyboard(desk, "button", "Yes, go on");
  await desk.sees("The link is replaced");
  const link = await desk.getByRole("link", { name: "holder's page" }).getAttribute("href");
  assert.deepEqual([await api.verdict(credential), await statusOf(holderUrl), await statusOf(link)], ["valid", 404, 200]);
  assert.deepEqual(await history(), ["Link replaced", "Reinstated", "Suspended", "Issued"]);
});

test("a batch is downloaded, corrected from its own table, and taken back", async () => {
  const template = await templateWith({});
  const rows = "email,firstName,lastName,hours\nann@example.com,Ann,Oak,12\nbo@example.com,Bo,Elm,14\ncy@example.com,Cy,Ash,9\n";
  const { body: batch } = await api.send("POST", `credentials/templates/${template}/batches`, rows, "text/csv");
  await desk.goto(`/admin/batch?id=${batch.id}`);
  await desk.sees("Download all certificates");
  await check(desk, "desk-batch");
  const names = (await desk.download("Download all certificates")).toString("latin1").match(/\d{5}-[\w-]+\.pdf/g);
  assert.deepEqual([...new Set(names)], ["00002-Ann-Oak.pdf", "00003-Bo-Elm.pdf", "00004-Cy-Ash.pdf"]);

  const table = (await desk.download("Download the table")).toString().replace(",Ann,", ",Anne,").replace("bo@", "bodil@");
  await desk.follow("Send it back");
  await desk.getByLabel("A CSV").setInputFiles({ name: "corrections.csv", mimeType: "text/csv", buffer: Buffer.from(table) });
  await desk.press("Show a preview");
  await desk.sees("First name: Ann → Anne");
  await desk.sees("bo@example.com → bodil@example.com");
  await check(desk, "desk-batch-corrections");
  await desk.press("Correct 2 credentials");
  await desk.sees("Download the results");
  const { firstName, hours } = (await current("ann@example.com")).unencryptedCredential.credentialSubject;
  assert.deepEqual([firstName, hours, (await current("bodil@example.com")).status], ["Anne", 12, "valid"]);

  await desk.goto("/admin/batches");
  await check(desk, "desk-batches");
  await desk.getByRole("row", { name: "3 of 3 issued" }).getByRole("link").click();
  await desk.confirm("Take the batch back");
  await desk.sees("This batch was taken back");
  await desk.look("desk-taken-back");
  assert.deepEqual((await api.call("GET", `credentials?template=${template}`)).items.map((item) => item.status), Array(5).fill("revoked"));
});

test("a holder signs in, has their name corrected with one click, and closes their link", async () => {
  const old = await issue("odile@example.com", "Odil", "Marsh");
  await issue("odile@example.com", "Odile", "Unlisted", {}, await templateWith({}));
  const holder = await visitor({ width: 360, height: 720 });
  const afterAsking = async (email) => {
    await holder.goto("/me");
    await askForCode(holder, email);
    return (await holder.content()).replaceAll(email, "").replace(/name="attempt" value="[^"]+"/, (input) => input.length);
  };
  await holder.goto(old.holderUrl);
  await holder.follow("Is this yours?");
  await check(holder, "me-email");
  assert.equal(await afterAsking("stranger@example.com"), await afterAsking("odile@example.com"), "the page does not tell who is known");
  await holder.getByLabel("six-digit").fill("no");
  await holder.keyboard.press("Enter");
  await holder.sees("That code is wrong");
  await check(holder, "me-code");
  await enterCode(holder, "odile@example.com");
  await holder.sees("Odil Marsh");
  assert.deepEqual([await holder.locator("article").count(), mail.mails.some(({ to }) => to.startsWith("stranger"))], [1, false]);

  const askFor = async (name) => {
    await holder.goto("/me");
    await holder.getByText("Is your name wrong?").click();
    await holder.getByLabel("Given name").fill(name);
    await Promise.all([holder.waitForEvent("load"), holder.keyboard.press("Enter")]);
  };
  await askFor("Odil");
  await holder.sees("It has to differ");
  await check(holder, "me-name");
  await askFor(MARKUP);
  await holder.sees("has yet to answer");
  await desk.goto(`/admin/credential?id=${old.id}`);
  await desk.look("desk-wish");
  await desk.press("Decline");
  await desk.sees("The name stays as it is");
  await holder.reload();
  await holder.sees("has declined your request");
  await holder.look("me-declined");

  await askFor("Odette");
  await desk.goto("/admin/names");
  await askFor("Odile");
  await desk.press("Approve");
  await desk.sees("its holder has changed it");
  await desk.goto("/admin/credentials");
  await desk.follow(/Names to correct\s+1/);
  await check(desk, "desk-names");
  await byKeyboard(desk, "button", "Approve");
  await desk.sees("No request is waiting");
  assert.match((await mail.take("odile@example.com")).plain, /\/c\//);
  assert.match(await (await fetch(old.holderUrl)).text(), /Odile Marsh/);

  await holder.goto("/me");
  const id = await holder.locator("[name=id]").first().inputValue();
  const token = await holder.locator("[name=token]").first().inputValue();
  const post = (form) => holder.request.post("/me", { form: { act: "close", ...form } });
  assert.equal((await holder.request.post("/me", { form: { act: "send" }, headers: { "Sec-Fetch-Site": "cross-site" } })).status(), 403);
  assert.match(await (await post({ id, token: "forged" })).text(), /nothing was changed/);
  assert.equal((await post({ id: (await issue("else@example.com", "Else", "Where")).id, token })).status(), 404);
  await holder.getByText("Who can see it?").click();
  await byKeyboard(holder, "button", "Close the public link");
  await holder.sees("The link is closed");
  await holder.follow("See the certificate");
  await holder.sees("Odile Marsh");
  assert.deepEqual([await statusOf(old.holderUrl), await statusOf(holder.url())], [404, 404]);

  const corrected = await api.call("POST", `credentials/${id}/corrections`, {});
  assert.deepEqual([corrected.holderUrl, "linkClosedAt" in (await current("odile@example.com"))], [undefined, true], "a correction keeps the link closed");

  for (const language of ["es", "fr", "de", "pt", "ja", "zh", "ar"]) {
    await holder.goto(`/me?locale=${language}`);
    assert.equal(await holder.locator("html").getAttribute("lang"), language);
    assert.doesNotMatch(await holder.locator("main").textContent(), /Sign out|See the certificate|Issued/);
  }
  await check(holder, "me-arabic");
  await holder.goto("/me");
  await holder.getByText("Who can see it?").click();
  await holder.press("Make a new public link");
  await holder.sees("has a new public link");
  assert.equal(await statusOf(server.url + (await holder.getByRole("link", { name: "See the certificate" }).getAttribute("href"))), 200);
  const cookies = await holder.context().cookies();
  await holder.press("Sign out");
  await holder.sees("Send me a code");
  await holder.context().addCookies(cookies);
  await holder.reload();
  await holder.sees("Send me a code");
});

test("the holder's sign-in opens the downloads that hold a hidden claim, until the holder is erased", async () => {
  const { holderUrl } = await issue("pia@example.com", "Pia", "Lund", { hours: 7 }, await templateWith({ display: { fields: ["course"] } }));
  const holder = await visitor();
  const json = () => holder.request.get(`${holderUrl}?download=json`);
  assert.equal((await json()).status(), 403);
  await holder.goto(holderUrl);
  await holder.follow("Sign in to download");
  await askForCode(holder, "pia@example.com");
  await enterCode(holder, "pia@example.com");
  assert.deepEqual([holder.url(), (await (await json()).json()).credentialSubject.hours], [holderUrl, 7]);

  const other = await issue("kit@example.com", "Kit", "Lund", { hours: 8 }, await templateWith({ display: { fields: ["course"] } }));
  assert.equal((await holder.request.get(`${other.holderUrl}?download=json`)).status(), 403);
  await api.verified("DELETE", "../userCredentials/pia@example.com");
  await holder.goto("/me");
  await holder.sees("Send me a code");
});

test("each change has left an audit row, and none holds a reason or a name", async () => {
  let log = "";
  for (let page = "/admin/audit"; page; ) {
    await desk.goto(page);
    log += await desk.locator("table").textContent();
    page = await desk.locator(".more a").evaluateAll((links) => links[0]?.href);
  }
  const changes = ["credential corrected", "holder mailed", "credential suspended", "credential reinstated", "link replaced", "link closed", "batch taken back", "name requested", "name declined"];
  assert.deepEqual(changes.filter((change) => !new RegExp(change.replaceAll(" ", ".?"), "i").test(log)), []);
  assert.doesNotMatch(log, /letter was lost|unpaid|Odette|@example/);
});
