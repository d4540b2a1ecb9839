// The other formats in the pages: downloading them, their switch and keys, and /verify.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Api, OPEN_SCHEMA } from "../support/api.js";
import { fromPng } from "../support/badges.js";
import { adminOf, MARKUP, visitor } from "../support/browser.js";
import { digitalBazaar, stranger, V2 } from "../support/data-integrity.js";

const root = new Api();
const employer = await visitor();

async function school(mark) {
  const { id: project, apiKey } = await root.call("POST", "projects", { name: `Eastwick School of Craft${mark}` });
  const api = new Api(undefined, apiKey);
  const metadata = { name: `Diploma in Studio Pottery${mark}`, description: `One year of throwing, glazing and firing${mark}` };
  const { id: template } = await api.call("POST", "credentials/templates", { metadata, chain: "base", credentials: { type: await api.type({ ...OPEN_SCHEMA, title: `Pottery diploma${mark}` }) } });
  const { id } = await api.issue(template, { name: `Odile Marsh${mark}`, grade: "Distinction", [`studio${mark}`]: { hours: 412.5 } });
  return { project, api, template, id };
}

async function shows(name, ...texts) {
  for (const text of texts) await employer.sees(text);
  await employer.look(`verify-${name}`);
}

async function paste(credential) {
  await employer.goto("/verify");
  await employer.getByLabel("pasted").fill(typeof credential === "string" ? credential : JSON.stringify(credential));
  await employer.press("Verify");
}

async function drop(bytes) {
  await employer.goto("/verify");
  const dataTransfer = await employer.evaluateHandle((content) => {
    const transfer = new globalThis.DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], "badge"));
    return transfer;
  }, [...bytes]);
  await employer.dispatchEvent("h1", "drop", { dataTransfer });
}

test("the admin and the holder download each format, while the template offers them", async () => {
  const { project, api, template, id } = await school("");
  const admin = await adminOf(project);
  await admin.goto("/admin/keys");
  await admin.sees("They are made when");
  await admin.goto(`/admin/credential?id=${id}`);
  const holder = await visitor();
  await holder.goto(await admin.getByRole("link", { name: "holder's page" }).getAttribute("href"));
  for (const [name, page] of Object.entries({ admin, holder })) {
    await page.getByText("More formats").click();
    await page.look(`downloads-${name}`);
    const titles = await page.locator(".offers a").allTextContents();
    assert.equal(titles.length, 10);
    const files = new Set();
    for (const title of titles) {
      const file = await page.download(new RegExp(`^${title}$`));
      const type = { 0x89: "image/png", 0x3c: "image/svg+xml" }[file[0]];
      const credential = file[0] === 0x7b ? JSON.parse(file) : file.toString();
      const { body } = await api.send("POST", "credentials/verify", type ? file : JSON.stringify({ credential }), type);
      assert.deepEqual([body.error, body.issuedHere], [null, true], title);
      files.add(`${type} ${body.format} ${"achievement" in body.claims}`);
    }
    assert.equal(files.size, 10);
  }
  assert.equal(await digitalBazaar(fromPng(await holder.download("Badge image")).badge), "valid");

  await admin.goto(`/admin/template?id=${template}`);
  await admin.look("renditions-on");
  await admin.press("Stop offering other formats");
  await admin.sees("Not offered");
  await assert.rejects(api.rendition(id, "jwt"), { status: 409 });
  await holder.reload();
  assert.equal(await holder.locator(".offers").count(), 0);
  assert.equal((await holder.goto(`${holder.url()}?download=jwt`)).status(), 409);
  await holder.look("download-refused");
  await admin.goto(`/admin/credential?id=${id}`);
  await admin.look("downloads-none");
  await admin.goto(`/admin/template?id=${template}`);
  await admin.press("Offer other formats");
  await admin.sees("Offered, and signed");

  const earlier = await api.rendition(id, "eddsa-rdfc-2022");
  await admin.goto("/admin/keys");
  const pressIn = async (row, name) => {
    await admin.getByRole("row", { name: row }).getByRole("button", { name }).click();
    await admin.press("Yes, go on");
  };
  await pressIn(/Ed25519/, "Replace");
  await admin.sees("A new key takes its place");
  assert.equal(await digitalBazaar(earlier), "valid");
  await admin.look("issuer-keys");
  await pressIn(/Ed25519.*retired/i, "Mark compromised");
  await admin.sees("The key is marked");
  assert.match(await api.verdict(earlier), /^Invalid Proof/);
  assert.equal(await digitalBazaar(await api.rendition(id, "eddsa-rdfc-2022")), "valid");
});

for (const mark of [MARKUP, ""]) {
  test(`/verify says who signed, whether they are known, and what is wrong${mark && ", with markup in every text"}`, async () => {
    const { api, id } = await school(mark);
    const ours = `Eastwick School of Craft${mark} issued it, on this server`;
    const token = await api.rendition(id, "sd-jwt");
    await paste(`${token}\n`);
    await shows("sd-jwt", /^Valid$/, ours, `Pottery diploma${mark}`, `Odile Marsh${mark}`);
    for (const image of ["png", "svg"]) {
      await drop(await api.rendition(id, `open-badge.${image}`));
      await shows(image, /^Valid$/, ours, `Diploma in Studio Pottery${mark}`, "Open Badge 3.0");
    }

    const guild = await stranger();
    const achievement = { id: "https://guild.example/glazing", type: ["Achievement"], name: `Master of Glazes${mark}`, description: `Mixes and fires a glaze${mark}`, criteria: { narrative: "Three firings" } };
    const badge = await guild.issue({ type: ["AchievementSubject"], id: "did:example:odile", achievement }, {
      "@context": [V2, "https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json"],
      type: ["VerifiableCredential", "OpenBadgeCredential"],
      issuer: { id: guild.did, type: ["Profile"], name: `Some Guild${mark}` },
      validFrom: "2024-03-01T00:00:00Z",
    });
    await paste(badge);
    await shows("stranger", /^Valid$/, "does not know its issuer", guild.did, `Master of Glazes${mark}`);
    const presentation = await (await stranger()).present([token, badge], { challenge: `c${mark}`, domain: `d${mark}` });
    await paste(presentation);
    await shows("presentation", "This is a presentation", "Credential 2 of", ours, "does not know its issuer");

    await root.call("PATCH", "project", { trustedIssuers: [{ id: guild.did, name: `The Potters' Guild${mark}` }] });
    await paste(await guild.issue({ memberSince: 2019, rank: `Journeyman${mark}` }, { "@context": [V2, { "@vocab": "https://guild.example/terms#" }], type: ["VerifiableCredential", "GuildMembership"] }));
    await shows("trusted", /^Valid$/, `The Potters' Guild${mark}`, "trusted issuer", /^Guild membership$/, /^Member since$/, `Journeyman${mark}`);
    await root.call("PATCH", "project", { trustedIssuers: [] });

    await paste({ ...badge, issuer: `did:example:guild${mark}` });
    await shows("forged", /^Not valid$/);
    assert.equal(await employer.getByText("Master of Glazes").count(), 0);
    await api.call("DELETE", `credentials/${id}`);
    await paste(token);
    await shows("revoked", /^Not valid$/, "Its issuer has taken it back");
    await paste(presentation);
    await shows("presentation-revoked", "A credential in it is not valid", "Its issuer has taken it back");
    const junk = { "not a credential of a kind": `My diploma${mark}`, "It has no signature": JSON.stringify({ hello: mark }), "cannot be read": `{"a${mark}`, "Choose a file": "" };
    for (const [index, [answer, text]] of Object.entries(junk).entries()) {
      await paste(text);
      await shows(`junk-${index}`, answer);
    }
  });
}
