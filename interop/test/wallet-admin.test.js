// What a registrar does with wallets in the admin, without any code.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "../support/accessibility.js";
import { adminOf, MARKUP } from "../support/browser.js";
import { Authority } from "../support/wallet/authority.js";
import { Project } from "../support/wallet/project.js";

const school = await Project.create();
const page = await adminOf(school.id);
const link = () => page.getByRole("link", { name: "Open a wallet" }).getAttribute("href");

async function check(name) {
  await page.look(name);
  await assertAccessible(page);
}

test("a credential is offered at the desk, with a code, and the page sees it collected", async () => {
  await page.goto(`/admin/offer?id=${await school.award()}`);
  await check("offer-form");
  await page.getByLabel("The wallet asks for a code").check();
  await page.getByLabel("The holder's wallet").selectOption("LEARNER");
  await page.press("Show the QR code");
  await page.sees("cannot ask for a code");
  await page.getByLabel("The holder's wallet").selectOption("MDOC");
  await page.press("Show the QR code");
  const offerUri = await link();
  await check("offer-waiting");

  const wallet = school.wallet();
  await wallet.collect(offerUri, { txCode: await page.locator(".digits").textContent() });
  assert.deepEqual(wallet.held.map(({ format }) => format), ["mso_mdoc"]);
  await page.sees("The wallet has collected");
  assert.equal(await page.locator(".scan svg").isVisible(), false);
});

test("an identity document counts while its issuer is on the list", async () => {
  const state = new Authority("https://state.example");
  const wallet = school.wallet();
  await state.giveSdJwt(wallet, "urn:eudi:pid:1", { given_name: "Odile", family_name: MARKUP, birthdate: "1989-08-01" });
  async function askForName() {
    await page.follow("Ask a wallet");
    await page.getByRole("group", { name: "Facts to ask for" }).getByLabel("Full name").check();
    await page.press("Ask for these facts");
    await wallet.present(await link());
  }

  await page.follow("Trusted issuers");
  await page.getByLabel("Its DID or address").fill("state.example");
  await page.press("Trust this issuer");
  await page.sees("Expected a DID or an https URL");
  await page.getByLabel("Its DID or address").clear();
  await page.getByLabel("Results call the issuer").fill(MARKUP);
  await page.getByLabel("Or its root certificate").fill(state.root);
  await page.getByLabel("Only for these types").fill("urn:eudi:pid:1\n");
  await page.press("Trust this issuer");
  await page.sees("The issuer is trusted");
  await check("trust");

  await askForName();
  await page.sees("Verified.");
  assert.deepEqual(await page.locator("dd").allTextContents(), ["Odile", MARKUP]);
  await check("presentation-verified");

  await page.follow("Trusted issuers");
  await page.confirm("Remove");
  await page.sees("No outside issuer is trusted");
  await askForName();
  await page.sees("Refused.");
  await check("presentation-refused");
});

test("a request needs something to ask for, and can come from the request builder", async () => {
  await page.follow("Ask a wallet");
  await page.press("Ask for these facts");
  await page.sees("Tick at least one fact");
  await check("ask");
  await page.follow("Requests");
  await page.press("Put it to a wallet");
  const request = await school.wallet().open(await link());
  assert.deepEqual(request.dcql_query.credential_sets.map(({ options, required }) => [options[0][0].split("-")[0], required]), [["fullName", false], ["birthDate", false]]);
  await check("presentation-waiting");
});

test("the profile and its roots are saved as they were pasted", async () => {
  const roots = [new Authority().root, new Authority().root];
  await page.follow("Trusted issuers");
  await page.getByLabel("Demand the high assurance profile").check();
  await page.getByLabel("Root certificates of wallet providers").fill(roots.join("\n"));
  await page.press("Save");
  await page.sees("The demands on wallets are saved");
  const { haip, attestationRoots } = (await school.call("GET", "project")).wallets;
  assert.deepEqual([haip, attestationRoots.map((pem) => pem.trim())], [true, roots.map((pem) => pem.trim())]);
});
