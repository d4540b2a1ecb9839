import assert from "node:assert/strict";
import { test } from "node:test";
import { Api, eventually } from "../support/api.js";
import { adminOf, MARKUP, signIn, visitor } from "../support/browser.js";
import { site } from "../support/sites.js";

const { id: project, apiKey } = await new Api().call("POST", "projects", { name: `Club ${MARKUP}` });
const api = new Api(undefined, apiKey);
const admin = await adminOf(project);
const SECTIONS = "overview types templates credentials requests holders settings keys webhooks jobs audit projects users".split(" ");

test("twenty pages and more in one sign-in, and none without it", async () => {
  const stranger = await visitor();
  for (const section of [...SECTIONS, ...SECTIONS]) {
    assert.equal((await admin.goto(`/admin/${section}`)).status(), 200, section);
    await admin.sees("Sign out admin");
  }
  for (const path of [...SECTIONS.map((section) => `/admin/${section}`), "/admin/users.xhtml", "/admin//users", "/admin/sign-in/../users", "/admin/users;x"]) {
    await stranger.goto(path);
    assert.match(stranger.url(), /\/admin\/sign-in$/, path);
  }
  await stranger.look("sign-in");
  assert.equal((await admin.goto("/admin/credential?id=none")).status(), 404);
  const [cookie] = await admin.context().cookies();
  assert.deepEqual([cookie.httpOnly, cookie.sameSite], [true, "Lax"]);
});

test("the API reference shows the routes with their scopes", async () => {
  await admin.goto("/api-docs");
  await admin.getByText("Issue a credential", { exact: true }).click();
  await admin.sees("Scope: credentials.create");
});

test("a form that another site made up changes nothing", async () => {
  await admin.goto("/admin/projects");
  const form = admin.locator("form", { hasText: "Make the project" });
  const inputs = await form.evaluate((element) => ({ ...Object.fromEntries(new FormData(element)), [element.querySelector("[type=text]").name]: "Forged", [element.querySelector("button").name]: "" }));
  const post = (state) => admin.request.post("/admin/projects", { form: { ...inputs, ...state } }).then((answer) => answer.text());
  assert.doesNotMatch(await post({ "jakarta.faces.ViewState": "1:2" }), /Forged/);
  assert.doesNotMatch(await post({ "jakarta.faces.ViewState": "stateless" }), /<td[^>]*>Forged/);
  assert.match(await post({}), /Forged/);
});

test("keys are made, shown once, deleted and rotated", async () => {
  await admin.goto("/admin/keys");
  await admin.getByRole("textbox", { name: "Name" }).fill(`Reader ${MARKUP}`);
  await admin.getByLabel("credentials.read").check();
  await admin.press("Make the key");
  await admin.sees("not shown again");
  const reader = new Api(undefined, await admin.locator("pre").textContent());
  await admin.look("keys");
  await reader.call("GET", "credentials");
  await admin.confirm("Delete");
  await admin.sees("The key is deleted");
  await assert.rejects(reader.call("GET", "credentials"), /unknown or deleted/);
  await admin.confirm("Replace the active key");
  await admin.sees("retired");
});

test("a webhook's failed delivery shows, and can be tried again", async () => {
  const receiver = await site(() => [receiver.calls.length === 1 ? 500 : 200]);
  await admin.goto("/admin/webhooks");
  await admin.getByRole("textbox", { name: "Address" }).fill(receiver.url);
  await admin.press("Add the webhook");
  await admin.sees("whsec_");
  await admin.look("webhooks");
  await api.issue(await api.template("courseCompletionExample"), { course: MARKUP, grade: "A" });
  await eventually(async () => (await admin.goto("/admin/jobs?status=pending"), admin.getByText("answered 500").count()));
  await admin.press("Try now");
  await admin.sees("being tried again");
  await admin.look("jobs");
  await eventually(() => receiver.calls.length === 2);
  await admin.goto("/admin/webhooks");
  await admin.follow(receiver.url);
  await admin.sees("answered 500");
  await admin.look("deliveries");
});

test("a type is imported from a file, and the library shows a composite's children", async () => {
  await admin.goto("/admin/import-type");
  await admin.look("import-type");
  const schema = { title: MARKUP, description: MARKUP, properties: { credentialSubject: { properties: { [MARKUP]: { type: "string", title: MARKUP, enum: [MARKUP] } } } } };
  await admin.getByLabel("from a file").setInputFiles({ name: "s.json", mimeType: "application/json", buffer: Buffer.from(`\uFEFF${JSON.stringify(schema)}`, "utf16le") });
  await admin.press("Import");
  await admin.sees("The type is saved");
  await admin.look("type-imported");
  await admin.follow("Make a template");
  await admin.getByLabel("Name").first().fill("Marked");
  await admin.press("Make the template");
  await admin.sees("ready to issue from");
  await admin.look("template-imported");
  await admin.goto("/admin/types?q=address");
  await admin.follow("AddressCredential");
  await admin.sees("Children");
  await admin.look("type-composite");
});

test("a request is composed and tried on a holder, who is then erased", async () => {
  await api.verified("POST", "credentials", { email: "odile@example.com", credentials: [{ type: "FullNameCredential", data: { firstName: MARKUP, lastName: "Marsh" } }] });
  await admin.goto("/admin/requests");
  await admin.change(() => admin.getByLabel("Last name").first().selectOption("out"));
  await admin.getByLabel("Email or phone").fill("odile@example.com");
  await admin.press("Try it");
  await admin.sees('"firstName"');
  assert.doesNotMatch(await admin.locator("main").textContent(), /Marsh/);
  await admin.look("requests");
  await admin.follow("Holders");
  await admin.follow("odile@example.com");
  await admin.sees("Marsh");
  await admin.look("holders");
  await admin.confirm("Erase this holder");
  await admin.sees("3 credentials are revoked");
});

test("settings and partners are saved, and a bad line is marked", async () => {
  await admin.goto("/admin/settings");
  await admin.getByLabel("Always block").fill("not a phone");
  await admin.press("Save");
  await admin.sees("Expected a phone number");
  await admin.look("settings");
  await admin.getByLabel("Always block").fill("+1 503 555 0100");
  await admin.getByLabel("Share with My project").selectOption("true");
  await admin.press("Save");
  await admin.sees("The settings are saved");
  const { oneClick, sharesWith } = await api.call("GET", "project");
  assert.deepEqual([oneClick.blockList, sharesWith.map((share) => share.consent)], [["+15035550100"], [true]]);
  await admin.goto("/admin/projects");
  await admin.look("projects");
});

test("a form does not act on a project that another tab has opened", async () => {
  const page = await adminOf(project);
  await page.goto("/admin/settings");
  const tab = await page.context().newPage();
  await tab.goto("/admin/projects");
  await tab.getByRole("button", { name: "Open" }).first().click();
  await tab.waitForURL(/overview/);
  await page.press("Save");
  await page.sees("You have opened another project");
});

test("a read-only user can look and not change, is throttled, and is signed out when deleted", async () => {
  const name = `viewer ${project}`;
  const password = "a password of some length";
  await admin.goto("/admin/users");
  // In lower case, each of these is two characters.
  await admin.getByRole("textbox", { name: "Name" }).fill("İ".repeat(100));
  await admin.getByLabel(/^\s*Password/).fill(password);
  await admin.press("Add the user");
  await admin.sees("longer than the limit of 100");
  await admin.getByRole("textbox", { name: "Name" }).fill(name);
  await admin.getByLabel(/^\s*Password/).fill(password);
  await admin.getByLabel("Read-only").check();
  await admin.press("Add the user");
  await admin.sees("The user can sign in");
  await admin.look("users");

  const viewer = await signIn(name, password);
  await viewer.sees("The last 30 days");
  await viewer.goto("/admin/keys");
  assert.deepEqual(await viewer.locator("main button").count(), 0);
  await viewer.goto("/admin/new-template?type=userBasicInfo");
  await viewer.getByLabel("Name").first().fill("Not allowed");
  await viewer.press("Make the template");
  await viewer.sees("You may look, but not change anything");

  for (let tries = 0; tries < 5; tries++) await (await signIn(name, "a wrong guess")).sees("is wrong");
  await (await signIn(name, password)).sees("Too many sign-ins");
  await admin.getByRole("row", { name }).getByRole("button").click();
  await admin.press("Yes, go on");
  await admin.sees("The user is deleted");
  await viewer.goto("/admin/types");
  assert.match(viewer.url(), /sign-in/);
});
