// The pages that hand over to a wallet, in Chromium.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { assertAccessible } from "../support/accessibility.js";
import { adminOf, MARKUP, PHONE, visitor } from "../support/browser.js";
import { inbox } from "../support/inbox.js";
import { installation, startAttestry } from "../support/processes.js";
import { site } from "../support/sites.js";
import { Authority } from "../support/wallet/authority.js";
import { assertRefused, claimsIn, DIPLOMA, Project } from "../support/wallet/project.js";
import { scan } from "../support/wallet/scan.js";
import { mailedCode } from "../support/wallet/sign-in.js";

const mail = await inbox();
const server = await startAttestry(await installation({ ...mail.settings, ATTESTRY_OUTBOUND_OFFLINE: "true" }));
process.env.ATTESTRY_URL = server.url;
after(() => Promise.all([server.stop(), mail.stop()]));

const shop = await site(() => [200]);
const school = await Project.create({ settings: { oneClick: { redirectOrigins: [shop.url] } } });

async function check(page, name) {
  await page.look(name);
  await assertAccessible(page, name);
}

async function enterCode(page, code) {
  await page.getByLabel("six-digit code").fill(code);
  await page.keyboard.press("Enter");
}

test("a diploma is mailed, added to a wallet, presented, revoked, and then refused", async () => {
  const email = "odile@example.com";
  const id = await school.award({ subject: { ...DIPLOMA, grade: MARKUP }, sendNotification: true });
  const holder = await visitor();
  await holder.goto(/\S+\/wallet\b/.exec((await mail.take(email)).plain)[0]);
  await check(holder, "wallet-add");
  await holder.press("Send me a code");
  await enterCode(holder, "wrong");
  await holder.getByRole("alert").waitFor();
  await check(holder, "wallet-add-code");
  await enterCode(holder, await mailedCode(mail, email));
  const offerUri = await scan(holder);
  assert.equal(await holder.getByRole("link", { name: "Open a wallet" }).getAttribute("href"), offerUri);
  await check(holder, "wallet-add-scan");
  const wallet = school.wallet();
  await wallet.collect(offerUri);
  await holder.sees("It is in your wallet");

  const clerk = await adminOf(school.id);
  async function ask() {
    await clerk.follow("Ask a wallet");
    await clerk.getByLabel("Final grade").check();
    await clerk.press("Ask for these claims");
    return scan(clerk);
  }
  const requestUri = await ask();
  await check(clerk, "wallet-asked");
  await wallet.present(requestUri);
  await clerk.sees("Verified.");
  assert.deepEqual(await clerk.locator(".claim").allTextContents(), [MARKUP]);
  assert.doesNotMatch(await clerk.content(), /Odile/);
  await check(clerk, "wallet-verified");

  await school.call("DELETE", `credentials/${id}`);
  await wallet.present(await ask());
  await clerk.getByRole("alert").filter({ hasText: /Refused.*Revoked/ }).waitFor();
});

test("a holder signs in for their wallet, or cancels", async () => {
  const email = "signing-in@example.com";
  const { offerUri } = await school.offer({ grant: "authorization_code" }, await school.award({ recipient: `email:${email}` }));
  /** Chromium has no app for the wallet's scheme, so the redirect is read from the answer. */
  const signingIn = (steps) => async (url) => {
    const holder = await visitor(PHONE);
    await holder.goto(url);
    const redirected = holder.waitForResponse((answer) => answer.headers().location?.startsWith("interop-wallet:"));
    return (await Promise.all([redirected, steps(holder)]))[0].headers().location;
  };
  await assert.rejects(school.wallet().collect(offerUri, { signIn: signingIn((holder) => holder.getByRole("button", { name: "Cancel" }).click({ noWaitAfter: true })) }), { error: "access_denied" });
  const signIn = signingIn(async (holder) => {
    await holder.sees("Diploma in Studio Pottery");
    await check(holder, "wallet-authorize");
    await holder.getByLabel("Your email or phone").fill(email);
    await holder.press("Send me a code");
    await holder.getByLabel("six-digit code").fill(await mailedCode(mail, email));
    await holder.getByRole("button", { name: "Go on" }).click({ noWaitAfter: true });
  });
  assert.equal((await school.wallet().collect(offerUri, { signIn }))[0].claims.grade, DIPLOMA.grade);
});

test("a request's page shows its QR code, also one that holds the whole request, and says how it ended", async () => {
  const wallet = await school.holder();
  const holder = await visitor();
  for (const [clientIdPrefix, changes, ending] of [["x509_hash", {}, "has been checked"], ["redirect_uri", { forged: true }, "could not be accepted"]]) {
    await holder.goto((await school.ask({ clientIdPrefix, purpose: MARKUP })).url);
    const requestUri = await scan(holder);
    if (!changes.forged) await check(holder, "wallet-present");
    await wallet.present(requestUri, changes);
    await holder.sees(ending);
  }
});

test("with a redirectUri, an answer counts once the browser that began has come back", async () => {
  await assert.rejects(school.ask({ redirectUri: "https://elsewhere.example/back" }), /redirectUri/);
  const wallet = await school.holder();
  const [holder, somebodyElse] = [await visitor(PHONE), await visitor(PHONE)];
  async function answer(changes) {
    const asked = await school.ask({ redirectUri: `${shop.url}/back?a=1` });
    await holder.goto(asked.url);
    await somebodyElse.goto(asked.url);
    assert.equal(await holder.locator(".scan svg").count(), 0);
    const { body } = await wallet.present(await holder.getByRole("link", { name: "Open a wallet" }).getAttribute("href"), changes);
    return { ...asked, back: body.redirect_uri };
  }
  const asked = await answer();
  assert.equal((await somebodyElse.goto(asked.back)).status(), 403);
  assert.deepEqual(await school.result(asked), { id: asked.id, status: "waiting" });
  await holder.goto(asked.back);
  const result = await school.result(asked);
  assert.deepEqual(claimsIn(result), [{ name: DIPLOMA.name, grade: DIPLOMA.grade }]);
  assert.equal(holder.url(), `${shop.url}/back?a=1&presentation=${asked.id}&response_code=${result.responseCode}`);
  assertRefused(await school.result(await answer({ forged: true })), /^Invalid Proof/);
});

test("on the consent page, a wallet gives facts that were never issued here", async () => {
  const [state, pid] = [new Authority("https://state.example"), "urn:eudi:pid:1"];
  const oneClick = { flow: "hosted", wallet: true, redirectOrigins: [shop.url] };
  const asker = await Project.create({ settings: { oneClick, trustedIssuers: [{ certificate: state.root, types: [pid] }] } });
  const wallet = asker.wallet();
  await state.giveSdJwt(wallet, pid, { given_name: "Odile", family_name: "Marsh", birthdate: "1989-08-01" });
  const credentialRequests = [{ type: "FullNameCredential", mandatory: "yes" }];
  const { uuid, url, code } = await asker.verified("POST", "1-click", { phone: "+15035550142", credentialRequests, redirectUrl: `${shop.url}/back` });

  const holder = await visitor();
  await holder.goto(url);
  assert.equal(await holder.getByRole("button", { name: "Use my wallet" }).count(), 0);
  await enterCode(holder, code);
  await holder.press("Use my wallet");
  await wallet.present(await scan(holder), { forged: true });
  await holder.sees("could not be accepted");
  await assert.rejects(asker.verified("GET", `1-click/${uuid}`), /OCE009/);
  await holder.press("Use my wallet");
  const requestUri = await scan(holder);
  await check(holder, "wallet-consent");
  await wallet.present(requestUri);
  await holder.waitForURL(`${shop.url}/back?identityUuid=${uuid}`);
  assert.deepEqual((await asker.verified("GET", `1-click/${uuid}`)).credentials, { fullName: { firstName: "Odile", lastName: "Marsh" } });
});
