import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "../support/accessibility.js";
import { Api, eventually } from "../support/api.js";
import { MARKUP, PHONE, visitor } from "../support/browser.js";
import { site } from "../support/sites.js";

const phone = "+15035550142";
const outside = await site(() => [200]);
const facts = [
  { type: "FullNameCredential", data: { firstName: "Odile", lastName: "Marsh" } },
  { type: "AddressCredential", data: { line1: MARKUP, city: "Eastwick" } },
  { type: "SsnCredential", data: { ssn: "000456789" } },
];
const credentialRequests = [{ type: "FullNameCredential", mandatory: "if_available" }, { type: "AddressCredential" }, { type: "SsnCredential" }];

async function shop() {
  const api = await new Api().newProject();
  const { id } = await api.call("PATCH", "project", { name: "Thimble Outfitters", oneClick: { flow: "hosted", redirectOrigins: [outside.url] } });
  return Object.assign(api, { id });
}

async function enter(page, label, code) {
  await page.getByLabel(label).fill(code);
  await page.keyboard.press("Enter");
}

test("the holder withholds a fact, and it is absent from the result", async () => {
  const asker = await shop();
  await asker.verified("POST", "credentials", { phone, credentials: facts });
  const { uuid, url, code } = await asker.verified("POST", "1-click", { phone, credentialRequests, redirectUrl: `${outside.url}/back?a=1`, content: { title: MARKUP } });
  const holder = await visitor(PHONE);
  await holder.goto(url);
  await holder.sees("Thimble Outfitters asks about you");
  await holder.look("consent-code");
  await assertAccessible(holder);
  await enter(holder, "six-digit code", "wrong");
  await holder.sees("The code is wrong");
  await enter(holder, "six-digit code", code);
  await holder.getByLabel("000456789").uncheck();
  assert.ok(await holder.getByLabel("Odile").isDisabled());
  await holder.look("consent-choice");
  await assertAccessible(holder);
  await assert.rejects(asker.verified("GET", `1-click/${uuid}?code=${code}`), /OCE009/);
  await holder.press("Share with");
  await holder.waitForURL(`${outside.url}/back?a=1&identityUuid=${uuid}`);
  assert.deepEqual((await asker.verified("GET", `1-click/${uuid}`)).credentials, { fullName: facts[0].data, address: facts[1].data });
});

test("the page speaks the browser's language or the link's, with its dates and its direction", async () => {
  const asker = await shop();
  await asker.verified("POST", "credentials", { phone, credentials: [facts[0], { type: "BirthDateCredential", data: { birthDate: "1989-03-04" } }] });
  const { url, code } = await asker.verified("POST", "1-click", { phone, credentialRequests: [{ type: "FullNameCredential" }, { type: "BirthDateCredential" }] });
  const holder = await visitor(PHONE);
  await holder.setExtraHTTPHeaders({ "Accept-Language": "tlh, de-AT;q=0.8, en;q=0.5" });
  await holder.goto(url);
  await enter(holder, "sechsstelliger Code", "wrong");
  await holder.sees("Der Code ist falsch");
  await holder.goto(`${url}&locale=ar`);
  await enter(holder, "رمزك", code);
  await holder.sees("مارس");
  assert.deepEqual(await holder.locator("html").evaluate(({ lang, dir }) => [lang, dir]), ["ar", "rtl"]);
  await holder.look("consent-arabic");
  await assertAccessible(holder);
  await holder.press("المشاركة مع");
  await holder.sees("سُجّل ردّك");
});

test("the holder declines", async () => {
  const asker = await shop();
  const { uuid, url } = await asker.verified("POST", "1-click", { phone });
  const holder = await visitor(PHONE);
  await holder.goto(url);
  await holder.press("Decline");
  await holder.sees("Your answer is recorded");
  await assert.rejects(asker.verified("GET", `1-click/${uuid}`), /OCE021/);
});

test("a partner's facts need a code that the asker never sees", async () => {
  const [asker, owner] = [await shop(), await shop()];
  const texts = await site(() => [200]);
  await owner.call("POST", "webhooks", { url: texts.url, events: ["verification.code"] });
  await owner.call("PATCH", "project", { sharesWith: [{ project: asker.id }] });
  await asker.call("PATCH", "project", { trusts: [owner.id] });
  await owner.verified("POST", "credentials", { phone, credentials: facts });
  const { uuid, url, code } = await asker.verified("POST", "1-click", { phone, credentialRequests });

  const holder = await visitor(PHONE);
  await holder.goto(url);
  await enter(holder, "six-digit code", code);
  await holder.sees("We do not have what is asked for");
  await holder.press("Send me that code");
  await holder.look("consent-partners");
  await assertAccessible(holder);
  const oldPass = await holder.locator("[name=pass]").first().inputValue();
  await enter(holder, "The new code", JSON.parse((await eventually(() => texts.calls[0])).body).data.code);
  await holder.sees("000456789");

  for (const form of [{ act: "enter", code }, { pass: oldPass }]) {
    assert.doesNotMatch(await (await fetch(url, { method: "POST", body: new URLSearchParams(form) })).text(), /000456789/);
  }
  await holder.press("Share with");
  await holder.sees("Your answer is recorded");
  const { credentials, metadata } = await asker.verified("GET", `1-click/${uuid}`);
  assert.deepEqual([credentials.ssn, metadata.credentials.issuerUuid.ssn], ["000456789", owner.id]);
});
