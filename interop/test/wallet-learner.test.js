// The Learner Credential Wallet's two ways of delivery, with the libraries that it signs and verifies with.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Ed25519Signature2020 } from "@digitalcredentials/ed25519-signature-2020";
import { Ed25519VerificationKey2020 } from "@digitalcredentials/ed25519-verification-key-2020";
import { securityLoader } from "@digitalcredentials/security-document-loader";
import { createPresentation, signPresentation } from "@digitalcredentials/vc";
import { verifierCore } from "../support/badges.js";
import { fetchFrom, publishedJson, read } from "../support/wallet/network.js";
import { DIPLOMA, Project } from "../support/wallet/project.js";
import { LDP_VC, SD_JWT } from "../support/wallet/wallet.js";

const school = await Project.create();
const documentLoader = securityLoader().build();
const key = await Ed25519VerificationKey2020.generate();
const holder = `did:key:${key.fingerprint()}`;
Object.assign(key, { controller: holder, id: `${holder}#${key.fingerprint()}` });

const sign = (terms, did = holder) => signPresentation({ presentation: createPresentation({ holder: did }), suite: new Ed25519Signature2020({ key }), documentLoader, ...terms });
const post = async (url, body) => read(await fetchFrom()(url, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) }));
const offer = () => school.offer({ formats: [LDP_VC] });

async function assertDelivered({ verifiableCredential: [badge] }, made) {
  const { id, achievement, grade } = badge.credentialSubject;
  assert.deepEqual([id, achievement.name, grade], [holder, "Diploma in Studio Pottery", DIPLOMA.grade]);
  assert.deepEqual([await verifierCore(badge), await school.verdict(badge), await school.statusOf(made)], ["valid", "valid", "collected"]);
}

test("by its link, the wallet posts a bare presentation and gets a badge, once", async () => {
  const made = await offer();
  const { challenge, vc_request_url: url, auth_type } = Object.fromEntries(new URL(made.exchangeUri).searchParams);
  assert.equal(auth_type, "bearer");
  const presentation = await sign({ challenge });
  await assertDelivered((await post(url, presentation)).body, made);
  assert.equal((await post(url, presentation)).status, 404);
  await assert.rejects(school.wallet().collect(made.offerUri), { error: "invalid_grant" });
});

test("by an interaction URL, it asks what to sign, and its badge follows a revocation", async () => {
  const made = await offer();
  const url = (await publishedJson(made.interactionUrl)).protocols.vcapi;
  const { query, challenge, domain } = (await post(url, {})).body.verifiablePresentationRequest;
  assert.deepEqual(query, [{ type: "DIDAuthentication" }]);
  const somebodyElse = `did:key:${(await Ed25519VerificationKey2020.generate()).fingerprint()}`;
  for (const wrong of [sign({ challenge: "another", domain }), sign({ challenge, domain: "elsewhere.example" }), sign({ challenge, domain }, somebodyElse), createPresentation({ holder })]) {
    assert.equal((await post(url, { verifiablePresentation: await wrong })).status, 400);
  }
  const { verifiablePresentation } = (await post(url, { verifiablePresentation: await sign({ challenge, domain }) })).body;
  await assertDelivered(verifiablePresentation, made);
  await school.call("DELETE", `credentials/${made.credentialId}`);
  assert.equal(await verifierCore(verifiablePresentation.verifiableCredential[0]), "revoked");
});

test("an exchange closes when the project begins to demand HAIP", async () => {
  const project = await Project.create();
  const { interactionUrl } = await project.offer({ formats: [LDP_VC] });
  assert.equal((await post(interactionUrl, {})).status, 200);
  await project.change({ wallets: { haip: true, attestationRoots: [project.issuer.rootCertificate] } });
  assert.equal((await post(interactionUrl, {})).status, 404);
});

test("an offer with a transaction code, or without ldp_vc, has no exchange", async () => {
  for (const terms of [{ formats: [LDP_VC], txCode: true }, { formats: [SD_JWT] }]) {
    const { exchangeUri, interactionUrl } = await school.offer(terms);
    assert.deepEqual([exchangeUri, interactionUrl], [undefined, undefined]);
  }
});
