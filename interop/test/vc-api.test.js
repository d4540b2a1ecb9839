// The VC-API, called as the W3C's test suites call it.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { Api } from "../support/api.js";
import { assertProof, CRYPTOSUITES, derive, digitalBazaar, stranger, UNDEFINED_TERMS, V2 } from "../support/data-integrity.js";
import { needsShared, sharedPath, sharedText } from "../support/shared.js";

const INPUTS = "corpus/w3c/vc2-suite-inputs";
const api = await new Api().newProject();
const { didWeb, didKeys } = await api.call("GET", "project/issuer");
const post = (path, body) => api.send("POST", `../vc/${path}`, JSON.stringify(body));
const verify = async (verifiableCredential) => (await post("credentials/verify", { verifiableCredential })).status;
const keyFor = (cryptosuite) => didKeys[cryptosuite.startsWith("eddsa") ? "Ed25519" : "P-256"];
const inputs = (wanted) => readdirSync(sharedPath(INPUTS), { recursive: true }).filter((name) => name.endsWith(".json") && wanted(name));
const read = (name) => JSON.parse(sharedText(`${INPUTS}/${name}`).replace("PAST DATE", "2020-01-01T00:00:00Z").replace("FUTURE DATE", "2999-01-01T00:00:00Z"));

/** The suite leaves the issuer's id to the implementation, unless that is what it tests. */
function issuedBy(id, credential) {
  const { issuer = id } = credential;
  return { ...credential, issuer: issuer?.constructor === Object ? { id, ...issuer } : issuer };
}

test("each suite signs as a did:key and as the did:web, and a change gets 400", async () => {
  for (const cryptosuite of CRYPTOSUITES) {
    for (const issuer of [keyFor(cryptosuite), didWeb]) {
      const credential = { "@context": [V2, UNDEFINED_TERMS], type: ["VerifiableCredential"], issuer, credentialSubject: { course: "Pottery", grade: "A" } };
      const { status, body } = await post("credentials/issue", { credential, options: { cryptosuite } });
      assert.equal(status, 201, body.message);
      const shown = cryptosuite === "ecdsa-sd-2023" ? await derive(body.verifiableCredential, ["/credentialSubject"]) : body.verifiableCredential;
      assert.deepEqual([shown.proof.cryptosuite, await digitalBazaar(shown), await verify(shown)], [cryptosuite, "valid", 200]);
      assert.equal(await verify({ ...shown, credentialSubject: { course: "Pottery", grade: "A+" } }), 400);
    }
  }
});

test("a derived credential shows what is mandatory or selected, and no more", async () => {
  const credential = { "@context": [V2, UNDEFINED_TERMS], type: ["VerifiableCredential"], issuer: didKeys["P-256"], credentialSubject: { course: "Pottery", grade: "A", born: 1990 } };
  const options = { cryptosuite: "ecdsa-sd-2023", mandatoryPointers: ["/issuer", "/credentialSubject/course"] };
  const base = await api.call("POST", "../vc/credentials/issue", { credential, options });
  assert.equal(await verify(base.verifiableCredential), 400);
  const { verifiableCredential } = await api.call("POST", "../vc/credentials/derive", { ...base, options: { selectivePointers: ["/credentialSubject/grade"] } });
  assert.deepEqual(verifiableCredential.credentialSubject, { course: "Pottery", grade: "A" });
  assert.deepEqual([await digitalBazaar(verifiableCredential), await verify(verifiableCredential)], ["valid", 200]);
  assert.equal((await post("credentials/derive", { ...base, options: { selectivePointers: ["/credentialSubject/absent"] } })).status, 400);
});

test("the suite's credentials are issued or refused as named, in each cryptosuite", needsShared, async (t) => {
  const names = inputs((name) => !name.startsWith("presentation-"));
  const wrong = [];
  for (const cryptosuite of CRYPTOSUITES) {
    for (const name of names) {
      const credential = name.includes("no-issuer") ? read(name) : issuedBy(keyFor(cryptosuite), read(name));
      const { status, body } = await post("credentials/issue", { credential, options: { cryptosuite } });
      if (status !== (name.endsWith("-ok.json") ? 201 : 400)) wrong.push(`${cryptosuite} ${name}: ${status} ${body.message}`);
      else if (status === 201) await assertSigned(body.verifiableCredential, cryptosuite).catch((error) => wrong.push(`${cryptosuite} ${name}: ${error.message}`));
    }
  }
  assert.deepEqual(wrong, []);
  t.diagnostic(`${names.length} inputs, of which ${names.filter((name) => name.endsWith("-ok.json")).length} are issued`);
});

async function assertSigned(credential, cryptosuite) {
  // Digital Bazaar's JSON suites compare inline contexts by identity, which nothing that was sent as JSON has.
  const proof = [credential.proof].flat().at(-1);
  if (cryptosuite.includes("jcs")) {
    assert.deepEqual(proof["@context"], credential["@context"]);
    proof["@context"] = credential["@context"];
  }
  const everything = Object.keys(credential).filter((name) => !["@context", "proof"].includes(name)).map((name) => `/${name}`);
  await assertProof(cryptosuite === "ecdsa-sd-2023" ? await derive(credential, everything) : credential);
}

/** The inputs hold unsigned credentials, and a token whose key nobody has. What is no credential stays as it is. */
async function secured(held, token) {
  if (held.id?.startsWith("data:")) return { ...held, id: `data:application/vc+jwt,${token}` };
  return (await post("credentials/issue", { credential: { ...held, issuer: didWeb } })).body.verifiableCredential ?? held;
}

test("the suite's presentations are accepted or refused as named", needsShared, async (t) => {
  const holder = await stranger();
  const options = { challenge: "the suite's", domain: "suite.example" };
  const token = await api.rendition((await api.issue(await api.template("courseCompletionExample"), { course: "Pottery", grade: "A" })).id, "jwt");
  const names = inputs((name) => name.startsWith("presentation-"));
  const wrong = [];
  for (const name of names) {
    const presentation = JSON.parse(JSON.stringify(read(name)).replace(/did:key:\w+/g, holder.did));
    if (presentation.holder?.constructor === Object && name.endsWith("-ok.json")) presentation.holder.id = holder.did;
    if (!name.includes("self-asserted")) presentation.verifiableCredential &&= await Promise.all(presentation.verifiableCredential.map((held) => secured(held, token)));
    const verifiablePresentation = await holder.sign(presentation, { ...options, asJson: !name.endsWith("-ok.json") });
    const { status, body } = await post("presentations/verify", { verifiablePresentation, options });
    if (status !== (name.endsWith("-ok.json") ? 200 : 400)) wrong.push(`${name}: ${status} ${body.errors ?? body.message}`);
  }
  assert.deepEqual(wrong, []);
  t.diagnostic(`${names.length} inputs`);
});
