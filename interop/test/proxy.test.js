// A server whose public address has a path, behind HAProxy.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { Resolver } from "did-resolver";
import { getResolver } from "web-did-resolver";
import { Api } from "../support/api.js";
import { signIn, visitor } from "../support/browser.js";
import { startProxy } from "../support/haproxy.js";
import { ADMIN_PASSWORD, freePort, installation, startAttestry } from "../support/processes.js";
import { send } from "../support/raw.js";

const PATH = "/uni/vc";
const port = await freePort();
const origin = `https://localhost:${port}`;
const base = origin + PATH;
const settings = await installation({ ATTESTRY_BASE_URL: base, ATTESTRY_TRUSTED_PROXIES: "127.0.0.1", ATTESTRY_URL: undefined });
const server = await startAttestry(settings);
after(() => server.stop());

const api = new Api(base);
const issue = async (issuer, options) => issuer.issue(await issuer.template("courseCompletionExample", options), { course: "Pottery", grade: "A" });

/** Notes each request that fails or leaves the path, and checks each address that a page names. */
function watch(page) {
  const strays = [];
  page.on("response", (answer) => (answer.status() >= 400 || !answer.url().startsWith(base)) && strays.push(answer.url()));
  return async () => {
    await page.waitForLoadState();
    const named = await page.locator("a[href], link, [src], form").evaluateAll((all) => all.map((each) => each.href ?? each.src ?? each.action));
    assert.deepEqual([...strays, ...named.filter((url) => url.startsWith?.(origin) && !url.startsWith(`${base}/`))], [], page.url());
  };
}

const PROXIES = {
  "keeps the path, and adds a line to X-Forwarded-For": ["option forwardfor"],
  "strips the path, and names the client with its port": [`http-request replace-path ^${PATH}/?(.*) /\\1`, "http-request add-header X-Forwarded-For %ci:%cp"],
};

for (const [index, [behaviour, rules]] of Object.entries(PROXIES).entries()) {
  describe(`behind a proxy that ${behaviour}`, () => {
    let proxy;
    before(async () => (proxy = await startProxy(port, settings.ATTESTRY_PORT, [`http-request deny unless { path_beg ${PATH} }`, ...rules])));
    after(() => proxy.stop());

    test("each project's did:web resolves, and what a credential names answers", async () => {
      for (const issuer of [api, await api.newProject()]) {
        const credential = await issue(issuer, { issuer: "did:web" });
        assert.ok(credential.issuer.id.startsWith(`did:web:localhost%3A${port}:uni:vc`), credential.issuer.id);
        const { didDocument } = await new Resolver(getResolver()).resolve(credential.issuer.id);
        assert.ok(didDocument.assertionMethod.includes(credential.proof.verificationMethod));
        for (const url of [credential.credentialStatus.statusListCredential, credential.credentialSchema.id]) assert.equal((await fetch(url)).status, 200, url);
        assert.equal(await issuer.verdict(credential), "valid");
      }
    });

    test("the admin's links, forms, redirects and cookie stay below the path", async () => {
      const admin = await signIn("admin", ADMIN_PASSWORD, base);
      const staysBelow = watch(admin);
      await admin.sees("Sign out admin");
      for (const url of [base, `${base}/`, `${base}/admin`, ...(await admin.locator("nav a").evaluateAll((links) => links.map((link) => link.href)))]) {
        await admin.goto(url);
        await staysBelow();
      }
      await admin.goto(`${base}/admin/keys`);
      await admin.confirm("Replace the active key");
      await admin.sees("signed with a new key");
      await admin.goto(`${base}/admin/new-type`);
      await admin.change(() => admin.press("Add a field"));
      await staysBelow();
      const [cookie] = (await send(origin, `${PATH}/admin/sign-in`)).headers["set-cookie"];
      assert.deepEqual(new Set(cookie.toLowerCase().split(/; ?/).slice(1)), new Set([`path=${PATH}`, "secure", "httponly", "samesite=lax"]));
      await admin.press("Sign out");
      await admin.waitForURL(`${base}/admin/sign-in`);
      await staysBelow();
    });

    test("so do the holder's and the verifier's pages, and the API reference", async () => {
      const credential = await issue(api);
      const page = await visitor();
      const staysBelow = watch(page);
      await page.goto((await api.call("GET", `credentials/${credential.id}`)).holderUrl);
      await page.sees("Pottery");
      await staysBelow();
      await page.goto(`${base}/verify`);
      await page.getByRole("textbox").fill(JSON.stringify(credential));
      await page.press("Verify");
      await page.sees("Valid");
      await staysBelow();
      const phone = "+15035550142";
      await api.verified("POST", "credentials", { phone, credentials: [{ type: "FirstNameCredential", data: { firstName: "Odile" } }] });
      await page.goto((await api.verified("POST", "hasMatchingCredentials", { phone, credentialRequests: [{ type: "FirstNameCredential" }] })).url);
      await staysBelow();
      await page.press("Decline");
      await page.sees("Your answer is recorded");
      await page.goto(`${base}/api-docs`);
      await page.sees("Issue a credential");
      assert.equal(await page.locator(".servers select").inputValue(), base);
      await staysBelow();
    });

    test("a client is limited by its own address, whatever it claims", async () => {
      let claimed = 0;
      const call = (from) => send(origin, `${PATH}/api/v1-alpha1/credentials/status-lists/none`, { from, headers: { "X-Forwarded-For": `192.0.2.${claimed++ % 250}` } });
      const statuses = (from) => Promise.all(Array.from({ length: 100 }, async () => (await call(from)).status));
      while (!(await statuses(`127.0.${index}.2`)).includes(429)) assert.ok(claimed < 3000, "it is never limited");
      assert.deepEqual(new Set(await statuses(`127.0.${index}.3`)), new Set([404]));
    });
  });
}
