// Credentials that ethers signs, in the forms that other issuers give their keys and proofs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { concat, encodeBase58, getBytes, Wallet } from "ethers";
import { Api } from "../support/api.js";
import { site } from "../support/sites.js";

const api = await new Api().newProject();
const wallet = Wallet.createRandom();
const { publicKey, compressedPublicKey } = wallet.signingKey;
const multikey = `z${encodeBase58(concat(["0xe701", compressedPublicKey]))}`;
const text = (...names) => names.map((name) => ({ name, type: "string" }));
const domain = { name: "VerifiableCredential" };
const types = {
  Document: [...text("issuer", "issuanceDate"), { name: "credentialSubject", type: "claims-2.0" }, { name: "proof", type: "Proof" }],
  "claims-2.0": [...text("course"), { name: "@context", type: "@context[]" }],
  "@context": text("course"),
  Proof: text("type", "proofPurpose", "verificationMethod"),
};

async function signed(issuer, { key = wallet, options = "eip712", structs = "types", issuanceDate = "2020-01-02T03:04:05" } = {}) {
  const proof = { type: "EthereumEip712Signature2021", proofPurpose: "assertionMethod", verificationMethod: `${issuer}#key` };
  const credential = { issuer, issuanceDate, credentialSubject: { course: "Pottery", "@context": [{ course: "https://schema.org/Text" }] } };
  const proofValue = await key.signTypedData(domain, types, { ...credential, proof });
  return { ...credential, proof: { ...proof, proofValue, [options]: { domain, [structs]: types, primaryType: "Document" } } };
}

async function assertValidUntilChanged(credential) {
  assert.equal(await api.verdict(credential), "valid");
  assert.match(await api.verdict({ ...credential, credentialSubject: { ...credential.credentialSubject, course: "Glazing" } }), /^Invalid Proof.*changed/);
}

async function didWeb(method, list = "verificationMethod") {
  const host = await site(() => [200, { id: did, [list]: [{ id: "#key", ...method }], assertionMethod: [`${did}#key`] }], { certificate: process.env.NODE_EXTRA_CA_CERTS });
  const did = `did:web:localhost%3A${host.port}`;
  return did;
}

test("a DID that spells its key", async () => {
  const prefixes = ["did:pkh:eth:", "did:pkh:poly:", "did:pkh:celo:", "did:ethr:sepolia:"];
  for (const did of [...prefixes.map((prefix) => prefix + wallet.address), `did:ethr:${compressedPublicKey}`, `did:ethr:0x89:${compressedPublicKey}`, `did:key:${multikey}`]) {
    await assertValidUntilChanged(await signed(did));
    assert.match(await api.verdict(await signed(did, { key: Wallet.createRandom() })), /^Invalid Proof/);
  }
});

test("a did:web key in each ordinary form", async () => {
  const base64 = (bytes) => Buffer.from(bytes).toString("base64url");
  const point = getBytes(publicKey);
  for (const method of [
    { publicKeyHex: publicKey.slice(2) },
    { publicKeyHex: compressedPublicKey },
    { publicKeyMultibase: multikey },
    { publicKeyMultibase: `z${encodeBase58(compressedPublicKey)}` },
    { publicKeyBase58: encodeBase58(compressedPublicKey) },
    { publicKeyBase64: Buffer.from(point).toString("base64") },
    { publicKeyJwk: { kty: "EC", crv: "secp256k1", x: base64(point.slice(1, 33)), y: base64(point.slice(33)) } },
    { ethereumAddress: wallet.address.toLowerCase(), expires: "2999-01-01T00:00:00Z" },
  ]) {
    await assertValidUntilChanged(await signed(await didWeb(method)));
  }
  await assertValidUntilChanged(await signed(await didWeb({ publicKeyHex: publicKey }, "publicKey")));
});

test("a key that cannot be used is not reported as a change", async () => {
  for (const method of [{ publicKeyGpg: "…" }, { publicKeyHex: "02" }, { publicKeyMultibase: "?" }, { ethereumAddress: wallet.address, revoked: "2021-01-01T00:00:00Z" }]) {
    assert.match(await api.verdict(await signed(await didWeb(method))), /^Invalid Proof: (?!.*changed).*no usable key/);
  }
});

test("the names of the suite's earlier drafts, and lists of proofs", async () => {
  const did = `did:ethr:${wallet.address}`;
  for (const options of ["eip712", "eip712Domain"]) {
    for (const structs of ["types", "messageSchema"]) await assertValidUntilChanged(await signed(did, { options, structs }));
  }
  const { proof, ...credential } = await signed(did);
  const forged = (await signed(did, { key: Wallet.createRandom() })).proof;
  await assertValidUntilChanged({ ...credential, proof: [proof, proof] });
  for (const proofs of [[], [proof, forged], [forged, proof], [proof, "text"], { ...proof, eip712Domain: { note: "unsigned" } }]) {
    assert.match(await api.verdict({ ...credential, proof: proofs }), /^Invalid Proof/);
  }
});

test("a start without an offset is in UTC", async () => {
  const inTwoHours = new Date(Date.now() + 7_200_000).toISOString();
  assert.equal(await api.verdict(await signed(`did:ethr:${wallet.address}`, { issuanceDate: inTwoHours.slice(0, -1) })), `Credential Not Yet Valid: issuanceDate is ${inTwoHours}`);
});
