// What a holder can do with our credentials: present them, and try to change their meaning.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Api, OPEN_SCHEMA } from "../support/api.js";
import { CRYPTOSUITES, derive, digitalBazaar, stranger, V2 } from "../support/data-integrity.js";

const api = await new Api().newProject();
const template = await api.template(await api.type(OPEN_SCHEMA));
const holder = await stranger();
const asked = { challenge: "a fresh challenge", domain: "employer.example" };
const verify = (credential, more) => api.call("POST", "credentials/verify", { credential, ...more });
const byVcApi = async (verifiablePresentation, options) => (await api.send("POST", "../vc/presentations/verify", JSON.stringify({ verifiablePresentation, options }))).status;

test("a presentation of every rendition answers its own challenge and domain, until one is revoked", async () => {
  const { id } = await api.issue(template, { course: "Pottery", grades: ["A", "B"] });
  const held = await Promise.all([...CRYPTOSUITES, "jwt", "sd-jwt", "open-badge"].map(async (format) => {
    const rendition = await api.rendition(id, format);
    return format === "ecdsa-sd-2023" ? derive(rendition, ["/credentialSubject/course"]) : rendition;
  }));
  const presentation = await holder.present(held, asked);
  const answer = await verify(presentation, asked);
  assert.deepEqual([answer.error, answer.holder, answer.trusted], [null, holder.did, true]);
  assert.deepEqual(answer.credentials.map(({ error, issuedHere, claims }) => [error, issuedHere, claims.course]), held.map(() => [null, true, "Pottery"]));
  assert.equal(await byVcApi(presentation, asked), 200);
  for (const name of ["challenge", "domain"]) {
    assert.match((await verify(presentation, { ...asked, [name]: "another" })).error, new RegExp(`^Invalid Proof.*${name}`));
    assert.equal(await byVcApi(presentation, { ...asked, [name]: "another" }), 400);
  }
  assert.match((await verify({ ...presentation, verifiableCredential: presentation.verifiableCredential.slice(1) }, asked)).error, /^Invalid Proof/);
  await api.call("DELETE", `credentials/${id}`);
  const { isValid, credentials } = await verify(presentation, asked);
  assert.deepEqual([isValid, ...credentials.map(({ error }) => error)], [false, ...held.map(() => "Credential Revoked")]);
  assert.equal(await byVcApi(presentation, asked), 400);
});

for (const asJson of [true, false]) {
  test(`a presentation holds the record, signed as ${asJson ? "JSON" : "RDF"}`, async () => {
    const record = await api.issue(await api.template("courseCompletionExample"), { course: "Pottery", grade: "A" });
    const { error, credentials } = await verify(await holder.present([record, await api.rendition(record.id, "jwt")], { ...asked, asJson }), asked);
    assert.deepEqual([error, credentials[0].issuedHere, credentials[0].claims], [null, true, record.credentialSubject]);
    const changed = { ...record, credentialSubject: { ...record.credentialSubject, grade: "A+" } };
    assert.match((await verify(await holder.present([changed], { ...asked, asJson }), asked)).credentials[0].error, /^Invalid Proof/);
  });
}

test("a context that swaps two claims' names fools the proof, and not the verdict", async () => {
  const { id } = await api.issue(template, { earned: "bronze", missed: "gold" });
  for (const format of ["eddsa-rdfc-2022", "ecdsa-rdfc-2019", "ecdsa-sd-2023", "open-badge"]) {
    let ours = await api.rendition(id, format);
    if (format === "ecdsa-sd-2023") ours = await derive(ours, ["/credentialSubject"]);
    const swapped = { ...ours, "@context": [...ours["@context"], swapIn(ours["@context"].at(-1))], credentialSubject: { ...ours.credentialSubject, earned: "gold", missed: "bronze" } };
    assert.equal(await digitalBazaar(swapped), "valid");
    const { error, claims } = await verify(swapped);
    assert.match(error, /^Invalid Proof.*@context/, format);
    assert.notEqual(claims.earned, "gold");
  }

  const context = { "@vocab": "https://medals.example/#" };
  const theirs = await (await stranger()).issue({ earned: "bronze", missed: "gold" }, { "@context": [V2, context] });
  const swapped = { ...theirs, "@context": [V2, context, swapIn(context)], credentialSubject: { earned: "gold", missed: "bronze" } };
  assert.equal(await digitalBazaar(swapped), "valid");
  const [before, after] = [await verify(theirs), await verify(swapped)];
  assert.deepEqual([before.error, after.error, after.claims], [null, null, before.claims]);
  assert.deepEqual(Object.values(after.claims).sort(), ["bronze", "gold"]);
});

function swapIn(context) {
  const meaning = (term) => context[term] ?? context["@vocab"] + term;
  return { earned: meaning("missed"), missed: meaning("earned") };
}
