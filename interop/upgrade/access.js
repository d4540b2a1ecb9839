// A project with its API keys, signing keys and audit log, and a user.
import assert from "node:assert/strict";
import { Api, eventually } from "../support/api.js";
import { adminOf, signIn } from "../support/browser.js";
import { signerOf } from "../support/proofs.js";

const SUBJECT = { course: "Pottery", grade: "A" };
const PASSWORD = "a password of some length";

export async function storeAccess({ api: root, keep }) {
  const api = await root.newProject();
  const { id } = await api.call("GET", "project");
  const templates = [await api.template("courseCompletionExample"), await api.template("courseCompletionExample", { issuer: "did:web" })];
  const credentials = [];
  for (let generation = 0; generation < 3; generation++) {
    if (generation > 0) await api.call("POST", "project/signing-keys");
    for (const template of templates) credentials.push(await api.issue(template, SUBJECT));
  }
  await api.call("PATCH", `project/signing-keys/${signerOf(credentials[0])}`, { status: "compromised" });
  keep(api, "project", "project/signing-keys", "keys", "credentials", `/projects/${id}/did.json`);
  keep(api, ...credentials.flatMap((credential) => [`credentials/${credential.id}`, { path: "credentials/verify", body: { credential } }]));

  for (const name of ["server", "browser", "deleted"]) {
    const key = await api.call("POST", "keys", { name, scopes: ["credentials.read"], browser: name === "browser" });
    if (name === "deleted") await api.call("DELETE", `keys/${key.id}`);
    keep(new Api(api.url, key.apiKey), "credentials", "keys", { path: "credentials/verify", body: { credential: credentials.at(-1) } });
  }

  const admin = await adminOf(id, api.url);
  await admin.follow("Users");
  await admin.getByRole("textbox", { name: "Name" }).fill("viewer");
  await admin.getByLabel(/^\s*Password/).fill(PASSWORD);
  await admin.getByLabel("Read-only").check();
  await admin.press("Add the user");
  await admin.sees("The user can sign in");
  await (await signIn("nobody", PASSWORD, api.url)).sees("is wrong");

  async function auditLog(page) {
    const rows = [];
    for (let url = `${api.url}/admin/audit`; url; [url] = await page.locator("a[href*='cursor=']").evaluateAll((links) => links.map((link) => link.href))) {
      await page.goto(url);
      rows.push(...(await page.locator("tbody tr").allInnerTexts()));
    }
    return rows;
  }
  const audited = await auditLog(admin);
  assert.ok(audited.length > credentials.length);

  return {
    async "the audit log has all its rows"() {
      assert.deepEqual((await auditLog(await adminOf(id, api.url))).slice(-audited.length), audited);
    },
    async "a user signs in, and is still read-only"() {
      const viewer = await signIn("viewer", PASSWORD, api.url);
      await viewer.sees("Sign out viewer");
      await viewer.goto(`${api.url}/admin/keys`);
      assert.equal(await viewer.locator("main button").count(), 0);
    },
    async "the newest key signs, and the compromised key's last sweep runs"() {
      assert.equal(signerOf(await api.issue(templates[1], SUBJECT)), signerOf(credentials.at(-1)));
      const sweeps = async () => (await api.call("GET", "jobs?status=pending")).items;
      await api.call("POST", `jobs/${(await sweeps())[0].id}/retry`);
      await eventually(sweeps, (jobs) => jobs.length < 2 && jobs.every((job) => job.failures === 0 && Date.parse(job.nextTryAt) < Date.now() + 60_000));
    },
  };
}
