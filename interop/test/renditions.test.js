// Each rendition before other people's verifiers, and again after one revocation.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import pngChunks from "png-chunks-extract";
import { Api, OPEN_SCHEMA } from "../support/api.js";
import { fromPng, fromSvg, verifierCore } from "../support/badges.js";
import { CRYPTOSUITES, derive, digitalBazaar } from "../support/data-integrity.js";
import { byCertificate, byMetadata, disclose, jose, sdJwtVc } from "../support/jwts.js";
import { fetchingOnce } from "../support/polite-fetch.js";
import { assertSatisfies } from "../support/schemas.js";
import { corpus, needsShared, sharedJson } from "../support/shared.js";
import { site } from "../support/sites.js";

const api = await new Api().newProject();
const byRoot = byCertificate((await api.call("GET", "project/issuer")).rootCertificate);
const anything = await api.type(OPEN_SCHEMA);
const FORMATS = [...CRYPTOSUITES, "jwt", "sd-jwt", "open-badge"];
const without = (object, ...names) => Object.fromEntries(Object.entries(object).filter(([name]) => !names.includes(name)));

/** The status that each verifier of a format sees. Those that read the claims must read `subject`. */
async function statuses(format, held, subject) {
  if (format.endsWith("jwt")) {
    const results = format === "jwt" ? [await jose(held)] : [await sdJwtVc(held, byRoot), await sdJwtVc(held, byMetadata)];
    for (const { claims } of results) assert.deepEqual(claims, format === "jwt" ? subject : without(subject, "id"));
    return results.map(({ status }) => status);
  }
  if (format !== "open-badge") assert.deepEqual(held.credentialSubject, subject);
  const dcc = /eddsa-rdfc|badge/.test(format) ? [await verifierCore(held)] : [];
  return [await digitalBazaar(held), ...dcc];
}

/** Takes a record through every format and its revocation, and gives the formats that were refused. */
async function journey({ id, credentialSubject }) {
  const held = {};
  const refused = [];
  for (const format of FORMATS) {
    try {
      held[format] = await api.rendition(id, format);
    } catch (error) {
      assert.equal(error.status, 409, error.message);
      assert.match(error.message, /\/credentialSubject\/.*(jcs|jwt)/, "A refusal names the claim, and a format that can sign it");
      refused.push(error.message);
    }
  }
  held["ecdsa-sd-2023"] &&= await derive(held["ecdsa-sd-2023"], ["/credentialSubject"]);
  async function assertAll(status, verdict) {
    const checks = Object.entries(held).filter(([, rendition]) => rendition).map(async ([format, rendition]) => {
      const context = `${format} of ${JSON.stringify(credentialSubject)}`;
      const [theirs, ours] = await Promise.all([statuses(format, rendition, credentialSubject), api.verdict(rendition)]).catch((cause) => assert.fail(`${context}: ${cause.message}`));
      assert.deepEqual([...new Set(theirs), ours], [status, verdict], context);
    });
    await Promise.all(checks);
  }
  await fetchingOnce(() => assertAll("valid", "valid"));
  await api.call("DELETE", `credentials/${id}`);
  await fetchingOnce(() => assertAll("revoked", "Credential Revoked"));
  return { refused, badge: held["open-badge"] };
}

test("every format is accepted, and one revocation reaches them all", async () => {
  const template = await api.template(anything);
  const record = await api.issue(template, { course: "Pottery", hours: 412.5, studio: { kilns: ["gas", "wood", "gas"] } });
  const neighbour = await api.issue(template, { course: "Glazing" });
  assert.deepEqual((await journey(record)).refused, []);
  await assert.rejects(api.rendition(record.id, "jwt"), { status: 409 });
  assert.deepEqual((await journey(neighbour)).refused, []);
});

test("a suspension reaches other people's verifiers, until it is lifted", async () => {
  const { id } = await api.issue(await api.template(anything), { course: "Pottery" });
  const [signed, jwt, sdJwt] = await Promise.all(["eddsa-jcs-2022", "jwt", "sd-jwt"].map((format) => api.rendition(id, format)));
  for (const status of ["suspended", "valid"]) {
    await api.call("PATCH", `credentials/${id}`, { status });
    assert.deepEqual([await digitalBazaar(signed), (await jose(jwt)).status, (await sdJwtVc(sdJwt, byRoot)).status], Array(3).fill(status));
    assert.equal(await api.verdict(sdJwt), status === "valid" ? status : "Credential Suspended");
  }
});

test("claims that RDF would drop or blur, or that a format reserves, are signed or refused by name", async () => {
  const template = await api.template(anything);
  const refusals = [];
  for (const subject of [
    { "first name": "Zoë", "50%": true, "a/b~c": "{ \"]]>\u2028😀" },
    { nothing: null, none: [], empty: {}, rows: [[1, 2], [], [null]], people: [{ name: "A" }, { name: "A" }] },
    { tiny: 1e-7, half: -0.5, long: 1.23456789, huge: -1e21 },
    { status: "enrolled", iss: "spring", exp: 3, vct: "x", name: "Odile", description: 7 },
    { type: "Potter", part: { id: "no URI", type: "a b" } },
    { achievement: "Glazing", identifier: 7, image: "none", proof: "of work" },
  ]) {
    refusals.push(...(await journey(await api.issue(template, subject))).refused);
  }
  assert.deepEqual(refusals.map((refusal) => /credentialSubject\/(\w+)/.exec(refusal)[1]), ["rows", "iss", "iss", "iss"]);
});

test("a holder shows one claim alone", async () => {
  const { id } = await api.issue(await api.template(anything), { course: "Pottery", studio: { town: "Eastwick", hours: 412 } });
  const token = await disclose(await api.rendition(id, "sd-jwt"), { studio: { town: true } });
  const derived = await derive(await api.rendition(id, "ecdsa-sd-2023"), ["/credentialSubject/studio/town"]);
  assert.equal((await sdJwtVc(token, byRoot)).status, "valid");
  assert.equal(await digitalBazaar(derived), "valid");
  for (const credential of [token, derived]) {
    const { error, issuedHere, claims } = await api.call("POST", "credentials/verify", { credential });
    assert.deepEqual([error, issuedHere, without(claims, "id")], [null, true, { studio: { town: "Eastwick" } }]);
  }
});

test("every valid subject of the corpus, in every format", needsShared, async (t) => {
  const refusals = [];
  let subjects = 0;
  for (const row of corpus()) {
    const template = await api.template(await api.type(sharedJson(`corpus/${row.schema}`)));
    for (const subject of row.valid) {
      const { refused, badge } = await journey(await api.issue(template, without(subject, "id")));
      if (badge) assertIsBadge(badge);
      refusals.push(...refused.map((refusal) => `${row.schema}: ${refusal}`));
      subjects++;
    }
  }
  t.diagnostic(`${refusals.length} of ${subjects * FORMATS.length} renditions of ${subjects} subjects are refused`);
  // Five subjects have a JSON-LD keyword as a claim, or an object as their name, which the three RDF suites cannot sign.
  assert.deepEqual([subjects, refusals.length], [103, 15], refusals.join("\n"));
});

const BADGE_SCHEMAS = needsShared.skip ? [] : ["achievement-strict", "achievement-jsonld", "any-achievement-jsonld"].map((name) => sharedJson(`corpus/w3c/schemas/ob3-${name}.json`));
function assertIsBadge(badge) {
  for (const schema of BADGE_SCHEMAS) assertSatisfies(badge, schema);
}

test("a badge is baked into its template's image, or into a drawn one", async () => {
  const png = Buffer.from("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==", "base64");
  const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><ellipse rx="1" ry="2"/></svg>');
  const host = await site(({ path }) => ({ "/own.png": [200, png, { "Content-Type": "image/png" }], "/own.svg": [200, svg, { "Content-Type": "image/svg+xml" }] })[path] ?? [404]);
  const achievement = { criteria: "One firing", type: "Certificate", tags: ["clay"] };
  for (const image of [undefined, "own.png", "own.svg", "gone.png"]) {
    const metadata = { name: "Glazing <&> ]]> {", ...(image && { imageUrl: `${host.url}/${image}`, description: "Glazes a pot", achievement }) };
    const template = await api.call("POST", "credentials/templates", { metadata, chain: "base", credentials: { type: anything } });
    const { id } = await api.issue(template.id, { course: "Pottery }" });
    const files = { "image/png": await api.rendition(id, "open-badge.png"), "image/svg+xml": await api.rendition(id, "open-badge.svg") };
    const [inPng, inSvg] = [fromPng(files["image/png"]), fromSvg(files["image/svg+xml"])];
    const pixels = (chunks) => Buffer.concat(chunks.map(({ data }) => data));
    assert.equal(pixels(inPng.picture).equals(pixels(pngChunks(png))), image === "own.png");
    assert.equal(inSvg.picture.join() === "svg,ellipse", image === "own.svg");
    for (const { badge } of [inPng, inSvg]) {
      assertIsBadge(badge);
      const { course, achievement: { name }, identifier: [{ salt, identityHash }] } = badge.credentialSubject;
      assert.deepEqual([course, name, identityHash], ["Pottery }", metadata.name, `sha256$${createHash("sha256").update(`odile@example.com${salt}`).digest("hex")}`]);
    }
    for (const [status, error] of [["valid", null], ["revoked", "Credential Revoked"]]) {
      if (error) await api.call("DELETE", `credentials/${id}`);
      for (const { badge } of [inPng, inSvg]) assert.deepEqual(await statuses("open-badge", badge), [status, status]);
      for (const [type, file] of Object.entries(files)) assert.equal((await api.send("POST", "credentials/verify", file, type)).body.error, error);
    }
  }
});
