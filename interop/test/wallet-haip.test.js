// Wallet and key attestations, and the whole HAIP profile.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Authority } from "../support/wallet/authority.js";
import { ByHand, outcome } from "../support/wallet/by-hand.js";
import { Key, seconds, unguessable, unpacked } from "../support/wallet/keys.js";
import { claimsIn, DIPLOMA, Project } from "../support/wallet/project.js";
import { byText } from "../support/wallet/sign-in.js";
import { JWT_VC, LDP_VC, MDOC, SD_JWT } from "../support/wallet/wallet.js";

const [provider, unknown] = [new Authority("https://wallet.example"), new Authority("https://wallet.example")];
const school = await Project.create({ settings: { wallets: { haip: true, attestationRoots: [provider.root] } } });
const formats = [SD_JWT, MDOC];
const anHourAgo = { expiresAt: new Date(Date.now() - 3_600_000), issuedAt: new Date(Date.now() - 7_200_000) };

test("an attested wallet signs in, gets a copy for each attested key, and presents it", async () => {
  const phone = "+15035550142";
  const signIn = await byText(school, phone);
  const id = await school.award({ recipient: `phone:${phone}` });
  for (const proofType of ["jwt", "attestation"]) {
    const wallet = school.wallet({ provider });
    const copies = await wallet.collect((await school.offer({ formats, grant: "authorization_code" }, id)).offerUri, { signIn, proofType, copies: 3 });
    assert.equal(new Set(copies.map(({ key }) => key)).size, 6);
    for (const format of formats) assert.deepEqual(claimsIn(await school.hear(wallet, { formats: [format], claims: ["grade"] })), [{ grade: DIPLOMA.grade }]);
  }
});

test("a wallet without an attestation, with an unknown provider's or without DPoP gets no token", async () => {
  const { offerUri } = await school.offer();
  for (const [options, error] of [[{}, "invalid_client"], [{ provider: unknown }, "invalid_client"], [{ provider, dpop: false }, "invalid_dpop_proof"]]) {
    await assert.rejects(school.wallet(options).collect(offerUri), { error });
  }
  assert.equal((await school.wallet({ provider }).collect(offerUri)).length, 1);
});

async function attested(hand, { attestation, proof, signer = hand.key } = {}) {
  return {
    "OAuth-Client-Attestation": await provider.attestWallet("by-hand", hand.key, attestation),
    "OAuth-Client-Attestation-PoP": signer.jwt({ typ: "oauth-client-attestation-pop+jwt" }, { aud: hand.server.issuer, iat: seconds(), jti: unguessable(), ...proof }),
  };
}

test("a wallet attestation counts only in date, with a fresh proof by its key, for this issuer", async () => {
  await school.call("PATCH", `credentials/templates/${school.diplomas}`, { selfService: true });
  const hand = await ByHand.open((await school.offer()).offerUri);
  const good = await attested(hand);
  assert.equal(outcome(await hand.push({}, good)), "201");
  const faults = [{ attestation: anHourAgo }, { attestation: { clientId: "another" } }, { signer: Key.on() }, { proof: { aud: "https://elsewhere.example" } }, { proof: { iat: seconds() - 3600 } }];
  for (const headers of [{}, good, { "OAuth-Client-Attestation": good["OAuth-Client-Attestation"] }, ...(await Promise.all(faults.map((fault) => attested(hand, fault))))]) {
    assert.equal(outcome(await hand.push({}, headers)), "401 invalid_client");
  }
});

test("a key counts only if a trusted provider attests it", async () => {
  const hand = await ByHand.open((await school.offer()).offerUri);
  const token = (await hand.token({}, { ...(await attested(hand)), DPoP: hand.dpop(hand.server.token_endpoint) })).body.access_token;
  const ask = async (proofs) => outcome(await hand.credential({ proofs }, { Authorization: `DPoP ${token}`, DPoP: hand.dpop(hand.issuer.credential_endpoint, token) }));
  const beside = async (attestation) => ask({ jwt: [await hand.proof({}, { key_attestation: await attestation })] });
  for (const attestation of [undefined, unknown.attestKeys([hand.key]), provider.attestKeys([Key.on()]), provider.attestKeys([hand.key], undefined, "jwt", anHourAgo)]) {
    assert.equal(await beside(attestation), "400 invalid_proof");
  }
  assert.equal(await ask({ attestation: [await unknown.attestKeys([hand.key], await hand.nonce(), "attestation")] }), "400 invalid_proof");
  assert.equal(await ask({ attestation: [await provider.attestKeys([hand.key], "made-up", "attestation")] }), "400 invalid_nonce");
  assert.equal(await beside(provider.attestKeys([hand.key])), "200");
});

test("what HAIP leaves out can be neither offered nor asked for", async () => {
  const { issuer, server } = await ByHand.open((await school.offer()).offerUri);
  assert.deepEqual(Object.values(issuer.credential_configurations_supported).map(({ format }) => format), formats);
  assert.deepEqual(server.token_endpoint_auth_methods_supported, ["attest_jwt_client_auth"]);
  for (const format of [JWT_VC, LDP_VC]) await assert.rejects(school.offer({ formats: [format] }), /HAIP/);
  for (const terms of [{ formats: [LDP_VC] }, { encrypted: false }, { clientIdPrefix: "redirect_uri" }, { clientIdPrefix: "decentralized_identifier" }]) await assert.rejects(school.ask(terms), /HAIP/);
});

test("an attestation that no root vouches for gets no copy for a key that the wallet has not proved", async () => {
  const hand = await (await ByHand.open((await (await Project.create()).offer()).offerUri)).authorized();
  const keys = [Key.on(), hand.key];
  const { body } = await hand.credential({ proofs: { jwt: [await hand.proof({}, { key_attestation: await unknown.attestKeys(keys) })] } });
  assert.deepEqual(body.credentials.map(({ credential }) => unpacked(credential.split(".")[1]).cnf.jwk), [hand.key.jwk]);
  assert.equal(outcome(await hand.credential({ proofs: { attestation: [await unknown.attestKeys(keys, await hand.nonce(), "attestation")] } })), "400 invalid_proof");
});

test("outside HAIP, the second offer URI is for wallets that insist on attesting their keys", async () => {
  const open = await Project.create();
  const required = async (uri) => Object.values((await ByHand.open(uri)).issuer.credential_configurations_supported).map((each) => each.proof_types_supported.jwt.key_attestations_required);
  const { offerUri, attestedOfferUri } = await open.offer({ formats });
  assert.deepEqual([await required(offerUri), await required(attestedOfferUri)], [Array(4).fill(undefined), Array(4).fill({})]);
  const wallet = open.wallet({ provider: unknown });
  await wallet.collect(attestedOfferUri);
  assert.equal((await open.hear(wallet)).status, "verified");

  await open.change({ wallets: { attestationRoots: [provider.root] } });
  const next = await open.offer();
  await assert.rejects(wallet.collect(next.attestedOfferUri), { error: "invalid_client" });
  assert.equal((await open.wallet().collect(next.offerUri)).length, 1);
});
