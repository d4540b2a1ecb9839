// What the protocol endpoints say to a wallet that gets something wrong.
import assert from "node:assert/strict";
import { test } from "node:test";
import { site } from "../support/sites.js";
import { ByHand, offerUrl, outcome } from "../support/wallet/by-hand.js";
import { Key, packed, seconds } from "../support/wallet/keys.js";
import { fetchFrom, read } from "../support/wallet/network.js";
import { Project } from "../support/wallet/project.js";
import { visit } from "../support/wallet/sign-in.js";
import { FORMATS, LDP_VC } from "../support/wallet/wallet.js";

const school = await Project.create({ options: { selfService: true } });
const elsewhere = await site(() => [404]);
const open = async (terms) => ByHand.open((await school.offer(terms)).offerUri);

/** Each case is what is expected, and what is given to `call` for it. */
async function assertEach(call, cases) {
  for (const [expected, given] of cases) {
    const answer = await call(given);
    assert.equal(outcome(answer), expected, JSON.stringify({ given, answer: answer.body }));
  }
}

test("the token endpoint names each fault as OAuth does, and none of them uses the code up", async () => {
  const hand = await open();
  await assertEach((form) => hand.token(form), [
    ["400 invalid_request", { grant_type: undefined }],
    ["400 unsupported_grant_type", { grant_type: "password" }],
    ["400 invalid_request", { "pre-authorized_code": undefined }],
    ["400 invalid_grant", { "pre-authorized_code": "A".repeat(43) }],
    ["400 invalid_grant", { "pre-authorized_code": offerUrl((await school.offer()).offerUri).split("/").at(-1) }],
    ["400 invalid_request", { tx_code: "123456" }],
    ["400 invalid_grant", { grant_type: "authorization_code", code: "unknown" }],
    ["400 invalid_authorization_details", { authorization_details: '[{"type":"openid_credential","credential_configuration_id":"other"}]' }],
  ]);
  const url = hand.server.token_endpoint;
  await assertEach((DPoP) => hand.token({}, { DPoP }), [
    ["400 invalid_dpop_proof", "nonsense"],
    ["400 invalid_dpop_proof", hand.dpop(`${url}/elsewhere`)],
    ["400 invalid_dpop_proof", hand.dpop(url, undefined, { htm: "GET" })],
    ["400 invalid_dpop_proof", hand.dpop(url, undefined, { iat: seconds() - 3600 })],
    ["400 invalid_dpop_proof", hand.dpop(url, undefined, { jti: undefined })],
  ]);
  const { status, headers } = await hand.token();
  assert.deepEqual([status, headers.get("Cache-Control")], [200, "no-store"]);
});

test("a pushed request needs PKCE, a safe redirect and something on offer", async () => {
  const hand = await open();
  await assertEach((form) => hand.push(form), [
    ["201", {}],
    ["400 invalid_request", { client_id: undefined }],
    ["400 unsupported_response_type", { response_type: "token" }],
    ["400 invalid_request", { code_challenge: undefined }],
    ["400 invalid_request", { code_challenge_method: "plain" }],
    ...["javascript:alert(1)", "http://wallet.example/back", "https://wallet.example/#back", "back"].map((redirect_uri) => ["400 invalid_request", { redirect_uri }]),
    ["400 invalid_scope", { scope: "openid" }],
    ["400 invalid_request", { issuer_state: Object.values(hand.offer.grants)[0]["pre-authorized_code"] }],
    ["400 invalid_request", { request_uri: "urn:example:nested" }],
  ]);
});

test("the sign-in page says where the code will go, however the redirect is spelt", async () => {
  const hand = await open();
  for (const [redirect_uri, named] of [["HTTPS://wallet.example/back", "wallet.example"], ["httpx://school.example/back", "httpx"]]) {
    assert.ok((await visit(await hand.authorizationUrl({ redirect_uri }))).html.includes(`(${named})`), redirect_uri);
  }
});

test("a token gets 200 copies and no more", async () => {
  const hand = await (await open()).authorized();
  const keys = Array.from({ length: 20 }, () => Key.on());
  async function batch() {
    const payload = { aud: hand.offer.credential_issuer, iat: seconds(), nonce: await hand.nonce() };
    return { proofs: { jwt: keys.map((key) => key.jwt({ typ: "openid4vci-proof+jwt", jwk: key.jwk }, payload)) } };
  }
  for (let taken = 0; taken < 200; taken += keys.length) assert.equal(outcome(await hand.credential(await batch())), "200");
  assert.equal(outcome(await hand.credential(await batch())), "400 credential_request_denied");
});

test("the credential endpoint names each fault as OpenID4VCI does", async () => {
  const hand = await (await open()).authorized();
  const proving = async (...parts) => ({ proofs: { jwt: [await hand.proof(...parts)] } });
  const [good, other] = [await proving(), hand.offer.credential_configuration_ids[0].replace("sd-jwt", "mdoc")];
  await assertEach((members) => hand.credential(members), [
    ["400 invalid_credential_request", { credential_configuration_id: undefined }],
    ["400 invalid_credential_request", { credential_identifier: "both" }],
    ["400 unknown_credential_configuration", { credential_configuration_id: other }],
    ["400 unknown_credential_identifier", { credential_configuration_id: undefined, credential_identifier: "other" }],
    ["400 invalid_encryption_parameters", { credential_response_encryption: {} }],
    ["400 invalid_proof", { proofs: undefined }],
    ["400 invalid_proof", { proofs: { jwt: [] } }],
    ["400 invalid_proof", { proofs: { jwt: Array(hand.issuer.batch_credential_issuance.batch_size + 1).fill(good.proofs.jwt[0]) } }],
    ["400 invalid_proof", await proving({ nonce: undefined })],
    ["400 invalid_proof", await proving({ aud: "https://elsewhere.example" })],
    ["400 invalid_proof", await proving({ iat: seconds() - 3600 })],
    ["400 invalid_proof", await proving({ iat: seconds() + 3600 })],
    ["400 invalid_proof", await proving({}, { typ: "JWT" })],
    ["400 invalid_proof", await proving({}, { alg: "none" })],
    ["400 invalid_proof", await proving({}, { kid: hand.key.kid })],
    ["400 invalid_proof", await proving({}, { jwk: hand.key.secret.export({ format: "jwk" }) })],
    ["400 invalid_proof", await proving({}, {}, Key.on())],
    ["400 invalid_nonce", await proving({ nonce: "made-up" })],
    ["200", good],
    ["400 invalid_nonce", good],
  ]);
  for (const Authorization of [undefined, "Bearer unknown", "Basic b2RpbGU6bWFyc2g="]) {
    const answer = await hand.credential({}, { Authorization });
    assert.deepEqual([outcome(answer), answer.headers.get("WWW-Authenticate").split(" ")[0]], ["401 invalid_token", "Bearer"]);
  }
});

test("a token that is bound to a key is worth nothing without a fresh proof by that key", async () => {
  const hand = await open();
  const token = (await hand.token({}, { DPoP: hand.dpop(hand.server.token_endpoint) })).body.access_token;
  const url = hand.issuer.credential_endpoint;
  const good = { DPoP: hand.dpop(url, token) };
  await assertEach((headers) => hand.credential({}, { Authorization: `DPoP ${token}`, ...headers }), [
    ["401 invalid_token", { Authorization: `Bearer ${token}` }],
    ["401 invalid_dpop_proof", {}],
    ["401 invalid_dpop_proof", { DPoP: hand.dpop(url, token, {}, Key.on()) }],
    ["401 invalid_dpop_proof", { DPoP: hand.dpop(url, "another token") }],
    ["200", good],
    ["401 invalid_dpop_proof", good],
  ]);
});

const ODD = [null, true, -1.5, 1e300, "", "\u0000é\"\\", "a.b.c", [], [null], [[]], {}, { a: {} }];
const BODIES = ["", "%", "a=1&a=2", "{", "null", "[]", "[".repeat(5000), '{"a":1,"a":2}', Buffer.from([0xff, 0xfe, 0])];

/** A copy for each member at any depth, with each odd value in its place. */
function* mutations(value) {
  if (typeof value !== "object" || value === null) return;
  for (const [name, member] of Object.entries(value)) {
    for (const changed of [...ODD, ...mutations(member)]) yield Array.isArray(value) ? value.with(Number(name), changed) : { ...value, [name]: changed };
  }
}

function assertProtocolForm({ status, body }, given) {
  const about = JSON.stringify({ status, body, given }).slice(0, 2000);
  assert.ok(status < 500 && status !== 429, about);
  if (status < 400) return;
  assert.deepEqual(Object.keys(body), ["error", "error_description"], about);
  assert.match(body.error_description, /^[ !#-[\]-~]+$/, about);
}

const post = async (url, body, headers) => read(await fetchFrom()(url, { method: "POST", body, headers }));

test("no body, media type or method gets a 500, or an error in another form", async () => {
  const hand = await (await open()).authorized();
  const asked = await school.ask();
  const request = await school.wallet().open(asked.requestUri);
  const { issuer, server } = hand;
  const urls = [server.token_endpoint, server.pushed_authorization_request_endpoint, issuer.nonce_endpoint, issuer.credential_endpoint, issuer.notification_endpoint];
  urls.push(request.response_uri, new URL(asked.requestUri).searchParams.get("request_uri"), (await school.offer({ formats: [LDP_VC] })).interactionUrl);
  for (const url of urls) {
    for (const type of ["application/x-www-form-urlencoded", "application/json"]) {
      for (const body of BODIES) assertProtocolForm(await post(url, body, { "Content-Type": type, Authorization: hand.authorization }), { url, type, body });
    }
    assertProtocolForm(await post(url, "a", { "Content-Type": "no type;;" }), url);
    for (const method of ["GET", "PUT"]) assertProtocolForm(await read(await fetchFrom()(url, { method })), { url, method });
    assertProtocolForm(await post(url.replace(/[\w-]{36,}/, "unknown%00")), url);
  }
  assert.equal((await school.result(asked)).status, "waiting");
});

test("no odd member of a proof gets a 500", async () => {
  const hand = await (await open()).authorized();
  const nonce = await hand.nonce();
  const url = hand.issuer.credential_endpoint;
  const send = async (body) => assertProtocolForm(await post(url, JSON.stringify(body), { Authorization: hand.authorization }), body);
  const asking = (jwt) => ({ credential_configuration_id: hand.offer.credential_configuration_ids[0], proofs: { jwt: [jwt] } });
  const claims = { aud: hand.offer.credential_issuer, iat: seconds(), exp: seconds() + 60, nonce };
  const signed = (header, payload = claims) => hand.key.jwt({ typ: "openid4vci-proof+jwt", ...header }, payload);
  for (const body of mutations(asking("proof"))) await send(body);
  for (const header of [{ alg: "ES256", jwk: hand.key.jwk }, { kid: "" }, { x5c: [""] }].flatMap((each) => [...mutations(each)])) await send(asking(signed(header)));
  for (const kid of ["did:key:", "did:key:z", "did:key:z6Mk", "did:jwk:", "did:jwk:!", `did:jwk:${packed([])}`, `did:web:localhost%3A${elsewhere.port}`]) await send(asking(signed({ kid })));
  for (const payload of mutations(claims)) await send(asking(signed({ jwk: hand.key.jwk }, payload)));
  for (const payload of mutations({ attested_keys: [{ kty: "EC" }], exp: seconds() + 60 })) {
    await send(asking(signed({ kid: "0", key_attestation: hand.key.jwt({ typ: "key-attestation+jwt" }, payload) })));
  }
});

test("whatever stands in place of a presentation is refused with a 400", async () => {
  const wallet = await school.holder(FORMATS);
  for (const format of FORMATS) {
    const halved = (shown) => (typeof shown === "string" ? shown.slice(0, shown.length / 2) : { ...shown, proof: {} });
    const bare = wallet.held.map((held) => () => held.credential);
    for (const spoil of [halved, ...bare, () => null, () => 7, () => "", () => "a.b.c~", () => ({}), () => elsewhere.url]) {
      const asked = await school.ask({ formats: [format], encrypted: false });
      wallet.fetch = fetchFrom();
      const request = await wallet.open(asked.requestUri);
      const [[id, [shown]]] = Object.entries(await wallet.answer(request));
      const answer = await wallet.post(request.response_uri, { state: request.state, vp_token: JSON.stringify({ [id]: [spoil(shown)] }) });
      assertProtocolForm(answer, spoil(shown));
      assert.deepEqual([answer.status, (await school.result(asked)).status], [400, "refused"], `${format}: ${spoil}`);
    }
  }
  assert.deepEqual(elsewhere.calls, []);
});

test("an answer that cannot be decrypted, or has another state, leaves the request open", async () => {
  const wallet = await school.holder();
  const asked = await school.ask();
  const request = await wallet.open(asked.requestUri);
  const header = { alg: "ECDH-ES", enc: "A128GCM", epk: Key.on().jwk, apu: "" };
  for (const changed of [header, ...mutations(header)]) {
    const answer = await post(request.response_uri, new URLSearchParams({ response: `${packed(changed)}..${"A".repeat(16)}.AAAA.${"A".repeat(22)}` }));
    assert.equal(outcome(answer), "400 invalid_request", JSON.stringify(changed));
  }
  assert.equal((await wallet.send({ ...request, state: "another" }, { vp_token: await wallet.answer(request) })).status, 400);
  await wallet.present(asked.requestUri);
  assert.equal((await school.result(asked)).status, "verified");
});

test("a client that calls too often is told to wait, and others are served", async () => {
  const hand = await open();
  let answer;
  for (let calls = 0; answer?.status !== 429; calls += 10) {
    assert.ok(calls < 20_000, "There is no limit");
    answer = (await Promise.all(Array.from({ length: 10 }, () => hand.post(hand.issuer.nonce_endpoint)))).find(({ status }) => status !== 200);
  }
  assert.deepEqual([answer.body.error, Number(answer.headers.get("Retry-After")) > 0], ["temporarily_unavailable", true]);
  assert.equal((await post(hand.issuer.nonce_endpoint)).status, 200);
});
