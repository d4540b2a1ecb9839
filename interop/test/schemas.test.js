// Schemas that say more than what the subject holds, judged by ajv.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Api, ODILE } from "../support/api.js";
import { assertSatisfies, conforms } from "../support/schemas.js";
import { needsShared, sharedJson } from "../support/shared.js";
import { site } from "../support/sites.js";

const V2 = "https://www.w3.org/ns/credentials/v2";
const UNDEFINED_TERMS = "https://www.w3.org/ns/credentials/undefined-terms/v2";
const OWN = "https://schemas.example/kiln/v1";
const api = await new Api().newProject();
const schemaWith = (properties, more) => ({ title: "Kiln licence", type: "object", properties: { credentialSubject: { type: "object" }, ...properties }, ...more });

async function issued(schema, subject = { kiln: "gas" }) {
  const { id, warnings } = await api.call("POST", "credentials/types", schema);
  const credential = await api.issue(await api.template(id), subject);
  const { error, checks } = await api.call("POST", "credentials/verify", { credential });
  assert.equal(error, null);
  assert.equal(checks.schema, conforms(credential, schema) ? "passed" : "skipped");
  assert.equal(warnings.some((warning) => warning.startsWith("Only the subject")), checks.schema === "skipped");
  return credential;
}

test("a badge satisfies each of 1EdTech's schemas", needsShared, async () => {
  const achievement = { id: "https://example.org/glazing", type: ["Achievement"], name: "Glazing", description: "Glazes a pot", criteria: { narrative: "One firing" } };
  for (const name of ["achievement-strict", "achievement-jsonld", "any-achievement-jsonld"]) {
    const schema = sharedJson(`corpus/w3c/schemas/ob3-${name}.json`);
    const credential = await issued(schema, { type: ["AchievementSubject"], achievement });
    assertSatisfies(credential, schema);
    assert.deepEqual(credential["@context"], [V2, "https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json"]);
    assert.deepEqual(credential.type, ["VerifiableCredential", "OpenBadgeCredential"]);
    assert.equal(credential.issuer.name, "Interop");
    const table = "email,type,achievement.id,achievement.type,achievement.name,achievement.description,achievement.criteria.narrative\nodile@example.com,AchievementSubject,urn:a:b,Achievement,Glazing,Glazes a pot,One firing";
    const { body } = await api.send("POST", `credentials/templates/${await api.template(await api.type(schema))}/batches?dryRun=true`, table, "text/csv");
    assert.deepEqual(body.errors, [], body.message);
  }
});

const issuer = { type: "object", additionalProperties: false, required: ["id", "name"], properties: { id: { type: "string" }, name: { type: "string" }, type: { const: ["CredentialIssuer"] } } };
const reference = { type: "object", required: ["id", "type"], properties: { type: { enum: ["ShaclValidator2017", "FullJsonSchemaValidator2021"] } } };
const demands = {
  "nothing": [schemaWith({}), { "@context": [V2, UNDEFINED_TERMS], type: ["VerifiableCredential", "Kiln licence"] }],
  "the base context alone": [schemaWith({ "@context": { type: "array", maxItems: 1 } }), { "@context": [V2] }],
  "a context among others": [schemaWith({ "@context": { contains: { const: OWN } } }), { "@context": [V2, OWN] }],
  "contexts from a list": [schemaWith({ "@context": { type: "array", items: { enum: [V2, OWN] }, minItems: 2 } }), { "@context": [V2, OWN] }],
  "three types from a list": [schemaWith({ type: { items: { enum: ["VerifiableCredential", "Attestation", "Diploma"] }, minItems: 3 } }), { type: ["VerifiableCredential", "Attestation", "Diploma"] }],
  "the older data model": [schemaWith({ "@context": { prefixItems: [{ const: "https://www.w3.org/2018/credentials/v1" }] } }), { validFrom: undefined }],
  "fixed lists and a named issuer": [
    schemaWith({ "@context": { const: [V2, OWN] }, type: { const: ["ProductPassport", "VerifiableCredential"] }, issuer }),
    { "@context": [V2, OWN], type: ["ProductPassport", "VerifiableCredential"] },
  ],
  "the issuer as a text": [schemaWith({ issuer: { type: "string", format: "uri" } }), {}],
  "lists, a name and more dates": [
    schemaWith({ credentialSchema: { type: "array", items: reference }, credentialStatus: { type: "array" }, proof: { type: "array" }, version: { const: 3 } }, { required: ["name", "issued", "issuanceDate", "validFrom", "version", "proof"] }),
    { name: "Interop", version: 3 },
  ],
};
for (const [name, [schema, expected]] of Object.entries(demands)) {
  test(`a credential satisfies a schema that demands ${name}`, async () => {
    const credential = await issued(schema);
    assertSatisfies(credential, schema);
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((member) => [member, credential[member]])), expected);
  });
}

test("a schema that no credential of ours can satisfy is never reported as passed", async () => {
  for (const schema of [schemaWith({}, { required: ["displayParameter"] }), schemaWith({}, { additionalProperties: false }), schemaWith({ proof: { required: ["jws"] } })]) {
    assert.equal(conforms(await issued(schema), schema), false);
  }
});

test("a schema is read as YAML from a body, an address and a reference", async () => {
  const yaml = "title: Kiln licence\nproperties:\n  credentialSubject:\n    required: [kiln]\n    properties:\n      kiln: {enum: [no, 2026-01-02, 1.50]}\n";
  const host = await site(() => [200, Buffer.from(yaml)]);
  const answers = [
    (await api.send("POST", "credentials/types", yaml, "application/yaml")).body,
    (await api.send("PUT", "credentials/types/kiln", `\uFEFF${yaml.replaceAll("\n", "\r\n")}`, "text/yaml; charset=utf-8")).body,
    await api.call("POST", "credentials/types", { $id: `${host.url}/kiln.yaml` }),
    await api.call("POST", "credentials/types", { $ref: `${host.url}/kiln.yaml`, title: "Referring" }),
  ];
  for (const { id } of answers) {
    const request = JSON.stringify({ recipient: ODILE, credential: { subject: { kiln: false } } });
    const { body } = await api.send("POST", `credentials/templates/${await api.template(id)}/vcs`, request);
    assert.match(body.message, /expected one of "no", "2026-01-02", 1.5, got false/);
  }
});
