import assert from "node:assert/strict";
import { test } from "node:test";
import canonicalize from "canonicalize";
import { id as keccakOfText } from "ethers";
import { Api, OPEN_SCHEMA } from "../support/api.js";
import { assertSignedByIssuer, signerOf } from "../support/proofs.js";
import { needsShared, sharedText } from "../support/shared.js";

const api = await new Api().newProject();

/** The JSON Schemas that a documentation page prints, without their comments. */
function schemasOn(page) {
  const blocks = page.replace(/ \/\/ .*/g, "").match(/^\{\n[\s\S]*?\n\}/gm);
  return blocks.map((text) => JSON.parse(text)).map((json) => json.typeSchema ?? json).filter((json) => json.$schema);
}

function exampleOf(schema) {
  if (schema.type === "array") return [exampleOf(schema.items)];
  if (schema.type !== "object") return { string: "Zoë 中 🎓", integer: 42, boolean: true }[schema.type];
  const fields = Object.entries(schema.properties).filter(([name]) => name !== "id");
  return Object.fromEntries(fields.map(([name, field]) => [name, exampleOf(field)]));
}

test("every schema on Crossmint's types page lives a whole life", needsShared, async () => {
  const schemas = schemasOn(sharedText("vendor-docs/crossmint-types-json-schema.txt"));
  assert.equal(schemas.length, 4);
  for (const schema of schemas) {
    const template = await api.template(await api.type(schema));
    const credential = await api.issue(template, exampleOf(schema.properties.credentialSubject));
    assertSignedByIssuer(credential);
    assert.deepEqual(credential.type, ["VerifiableCredential", schema.title]);
    assert.equal(await api.verdict(credential), "valid");
    await api.call("DELETE", `credentials/${credential.id}`);
    assert.equal(await api.verdict(credential), "Credential Revoked");
    assertSignedByIssuer(await api.call("GET", credential.credentialStatus.statusListCredential));
  }
});

test("ethers recovers the issuer of every shape that EIP-712 can type", async () => {
  const credential = await api.issue(await api.template(await api.type(OPEN_SCHEMA)), {
    flags: [true, false],
    grid: [["a"], ["b", "c"]],
    benefits: [],
    empty: {},
    balance: -1,
    courses: [{ class: { teacher: "Wren" } }],
  });
  assertSignedByIssuer(credential);
  assert.equal(credential.proof.eip712.domain.salt, undefined);
  const issuer = signerOf(credential);
  credential.credentialSubject.flags[1] = true;
  assert.notEqual(signerOf(credential), issuer);
});

test("what it cannot type is covered by a salt that anyone can work out", async () => {
  const subject = { gpa: 3.5, note: null, mixed: ["a", 1], "a,b": 1, tiny: 1e-7, ragged: [{ a: 1 }, { b: 2 }] };
  const credential = await api.issue(await api.template(await api.type(OPEN_SCHEMA)), subject);
  assertSignedByIssuer(credential);
  const { proof, ...unsigned } = credential;
  assert.equal(proof.eip712.domain.salt, keccakOfText(canonicalize(unsigned)));
});

test("a field list is signed with its declared types", async () => {
  const values = {
    bool: true, uint8: 255, uint16: 1, uint32: 2, uint64: 3, uint128: "4", uint256: (2n ** 256n - 1n).toString(),
    address: "0x" + "1".repeat(40), string: "s", bytes: "0x", bytes32: "0x" + "ab".repeat(32),
  };
  const fields = Object.keys(values).map((type) => ({ name: `a_${type}`, type }));
  const lists = Object.keys(values).map((type) => ({ name: `a_${type}`, type: `${type}[]` }));
  const filled = (wrap) => Object.fromEntries(Object.entries(values).map(([type, value]) => [`a_${type}`, wrap(value)]));
  const type = await api.type({ credentialSubjectSchema: [...fields, { name: "more", type: "Lists[]" }], Lists: lists });
  const credential = await api.issue(await api.template(type), { ...filled((one) => one), more: [filled((one) => [one, one])] });
  assertSignedByIssuer(credential);
  assert.deepEqual(credential.proof.eip712.types.Lists, lists);
});
