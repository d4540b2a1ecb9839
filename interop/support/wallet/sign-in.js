// The holder's part in the authorization code grant, without a browser: the page's forms are posted as they stand.
import assert from "node:assert/strict";
import { fetchFrom } from "./network.js";

const unescaped = (html) => html.replaceAll("&quot;", '"').replaceAll("&amp;", "&");

function formIn(html, field) {
  const form = html.match(/<form[^]*?<\/form>/g)?.find((each) => each.includes(`name="${field}"`)) ?? assert.fail(`No form has the field ${field}: ${html}`);
  const hidden = form.match(/<input[^>]*type="hidden"[^>]*>/g) ?? [];
  return Object.fromEntries(hidden.map((input) => ["name", "value"].map((name) => unescaped(new RegExp(`${name}="([^"]*)"`).exec(input)?.[1] ?? ""))));
}

/** The page at `url`. `fill` posts the form that has a field, and `location` is where the page sends the browser. */
export async function visit(url) {
  const fetch = fetchFrom();
  const page = { fill: (field, value) => load({ method: "POST", body: new URLSearchParams({ ...formIn(page.html, field), [field]: value }) }) };
  async function load(init) {
    const answer = await fetch(url, init);
    const html = await answer.text();
    return Object.assign(page, { status: answer.status, html, location: answer.headers.get("Location") });
  }
  return load();
}

const signingIn = (contact, nextCode) => async (url) => {
  const page = await (await visit(url)).fill("contact", contact);
  return (await page.fill("code", await nextCode())).location ?? assert.fail(page.html);
};

/** A `signIn` for a wallet, with the code that the project's webhook would text. */
export async function byText(project, phone) {
  const texts = await project.listen("verification.code");
  return signingIn(phone, async () => (await texts.next()).data.code);
}

export const mailedCode = async (inbox, address) => /\b\d{6}\b/.exec((await inbox.take(address)).plain)[0];

/** The same with a mailed code. */
export const byMail = (inbox, address) => signingIn(address, () => mailedCode(inbox, address));
