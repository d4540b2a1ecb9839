import assert from "node:assert/strict";
import { test } from "node:test";
import { contexts } from "@digitalbazaar/credentials-context";
import { Merklizer, Path } from "@iden3/js-jsonld-merklization";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { Api } from "../support/api.js";

const api = await new Api().newProject();
const load = async (url) => contexts.get(url) ?? (await fetch(url)).json();
const options = { documentLoader: async (url) => ({ documentUrl: url, document: structuredClone(await load(url)) }) };

/** Builds a credential as an issuer node would, and gives each queried field's datatype. */
async function query(type, claims, fields) {
  const schema = await load(`${api.url}/api/v1-alpha1/credentials/types/${type}/polygon-id/schema.json`);
  const { uris, type: name } = schema.$metadata;
  const credential = {
    "@context": ["https://www.w3.org/2018/credentials/v1", uris.jsonLdContext],
    id: "urn:uuid:00000000-0000-4000-8000-000000000001",
    type: ["VerifiableCredential", name],
    issuer: "did:example:issuer",
    issuanceDate: "2025-01-01T00:00:00Z",
    expirationDate: "2035-01-01T00:00:00Z",
    credentialSchema: { id: uris.jsonSchema, type: "JsonSchemaValidator2018" },
    credentialStatus: { id: "urn:example:status" },
    credentialSubject: { id: "did:example:holder", type: name, ...claims },
  };
  const ajv = addFormats(new Ajv({ strict: false }));
  assert.ok(ajv.validate(schema, credential), ajv.errorsText());

  const context = JSON.stringify(await load(uris.jsonLdContext));
  assert.equal(await Path.getTypeIDFromContext(context, name, options), `${uris.jsonLdContext}#${name}`);
  const tree = await Merklizer.merklizeJSONLD(JSON.stringify(credential), options);
  for (const [field, datatype] of Object.entries(fields)) {
    const path = await Path.getContextPathKey(context, name, field, options);
    path.prepend(["https://www.w3.org/2018/credentials#credentialSubject"]);
    assert.ok((await tree.proof(path)).proof.existence, `${field} is not in the tree`);
    assert.equal(await tree.jsonLDType(path), `http://www.w3.org/2001/XMLSchema#${datatype}`);
  }
}

test("the tutorial's type can be merklized and queried", () =>
  query("ProofOfDaoLongevity", { entryDate: 20220402 }, { entryDate: "integer" }));

test("so can a nested type", async () => {
  const object = (properties) => ({ type: "object", properties, additionalProperties: false });
  const home = object({ city: { type: "string" }, kind: { type: "string" }, spot: object({ height: { type: "number" } }) });
  const subject = object({ since: { type: "string", format: "date" }, "paid up": { type: "boolean" }, home });
  const type = await api.type({ title: "Club card", properties: { credentialSubject: subject } });
  await query(
    type,
    { since: "2024-02-29", "paid up": true, home: { city: "Eastwick", kind: "a flat", spot: { height: 3.5 } } },
    { since: "dateTime", "paid up": "boolean", "home.city": "string", "home.kind": "string", "home.spot.height": "double" },
  );
});

test("so can a field list", async () => {
  const { id } = await api.call("PUT", "credentials/types/Transcript", {
    credentialSubjectSchema: [{ name: "points", type: "uint64" }, { name: "tags", type: "string[]" }, { name: "course", type: "Course" }],
    Course: [{ name: "passed", type: "bool" }],
  });
  await query(id, { points: 7, tags: ["a", "b"], course: { passed: true } }, { points: "integer", "tags.1": "string", "course.passed": "boolean" });
});

test("so can a claim that is named like a part of the credential", () =>
  query("ExpirationDateCredential", { expirationDate: "2022494400000" }, { expirationDate: "string" }));
