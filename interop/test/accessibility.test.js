// The admin's pages for setting up and running a project, each with something in it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "../support/accessibility.js";
import { Api, eventually } from "../support/api.js";
import { adminOf, visitor } from "../support/browser.js";
import { site } from "../support/sites.js";

const { id: project, apiKey } = await new Api().call("POST", "projects", { name: "Eastwick School of Craft" });
const api = new Api(undefined, apiKey);
const receiver = await site(() => [500]);
const webhook = await api.call("POST", "webhooks", { url: receiver.url, events: ["credential.creation.succeeded"] });
const template = await api.template("courseCompletionExample");
await api.issue(template, { course: "Pottery", grade: "A" });
await api.verified("POST", "credentials", { email: "odile@example.com", credentials: [{ type: "FullNameCredential", data: { firstName: "Odile", lastName: "Marsh" } }] });
await eventually(() => receiver.calls.length);
const admin = await adminOf(project);

const PAGES = [
  ...["overview", "types", "type?id=courseCompletionExample", "new-type", "import-type"],
  ...["templates", "new-template", `template?id=${template}`, `bulk?id=${template}`, "requests", "holders"],
  ...["settings", "keys", "webhooks", `deliveries?id=${webhook.id}`, "jobs?status=pending", "audit", "projects", "users"],
];

for (const path of PAGES) {
  test(`/admin/${path.split("?")[0]} is accessible`, async () => {
    assert.equal((await admin.goto(`/admin/${path}`)).status(), 200);
    await assertAccessible(admin);
  });
}

test("the check fails a page that lacks a label, is too wide, or needs a mouse", async () => {
  const page = await visitor();
  await page.setContent('<html lang="en"><title>Faulty</title><input><p style="width: 500px">Wide</p><span role="button">Click</span>');
  const { actual } = await assertAccessible(page).then(assert.fail, (error) => error);
  assert.deepEqual([actual.findings, actual.missed, actual.overflow], [["label: <input>"], ['<span role="button">Click</span>'], 148]);
});

test("signing in, and a page that is not there, are accessible", async () => {
  const stranger = await visitor();
  for (const path of ["/admin/sign-in", "/c/nothing"]) {
    await stranger.goto(path);
    await assertAccessible(stranger);
  }
  await api.call("DELETE", `webhooks/${webhook.id}`);
});
