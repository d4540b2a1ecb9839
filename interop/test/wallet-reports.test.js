// Faults that people have reported of other issuers and verifiers. Each test names its report.
import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeJwt, decodeProtectedHeader } from "jose";
import { ByHand, offerUrl, outcome } from "../support/wallet/by-hand.js";
import { alternativeNames } from "../support/wallet/keys.js";
import { publishedJson, wellKnown } from "../support/wallet/network.js";
import { assertRefused, Project } from "../support/wallet/project.js";
import { MDOC, SD_JWT } from "../support/wallet/wallet.js";

const school = await Project.create();
const odile = await school.holder([MDOC, SD_JWT]);
const id = school.issuer.credentialIssuer;
const open = async () => ByHand.open((await school.offer()).offerUri);
const { issuer, server } = await open();

test("inji/inji-certify#967: an issuer with a path has its metadata before that path, and after it", async () => {
  assert.notEqual(new URL(id).pathname, "/");
  for (const [name, member] of [["openid-credential-issuer", "credential_issuer"], ["oauth-authorization-server", "issuer"], ["jwt-vc-issuer", "issuer"]]) {
    for (const url of [wellKnown(id, name), `${id}/.well-known/${name}`]) assert.equal((await publishedJson(url))[member], id);
  }
});

test("walt-id/waltid-identity#1017: an offer can be read twice, and only its code is used up", async () => {
  const { offerUri } = await school.offer();
  const hand = await ByHand.open(offerUri);
  await school.wallet().collect(offerUri);
  assert.deepEqual([await publishedJson(offerUrl(offerUri)), outcome(await hand.token())], [hand.offer, "400 invalid_grant"]);
});

test("eudi-app-android-wallet-ui#478: the single proof of draft 15 is taken", async () => {
  const hand = await (await open()).authorized();
  const { body } = await hand.credential({ proofs: undefined, proof: { proof_type: "jwt", jwt: await hand.proof() } });
  assert.deepEqual(decodeJwt(body.credentials[0].credential.split("~")[0]).cnf.jwk, hand.key.jwk);
});

test("wso2/product-is#28375: the scheme DPoP is taken, and its proof is checked", async () => {
  const hand = await open();
  const token = (await hand.token({}, { DPoP: hand.dpop(server.token_endpoint) })).body.access_token;
  const withProofFor = (url) => hand.credential({}, { Authorization: `DPoP ${token}`, DPoP: hand.dpop(url, token) });
  assert.equal(outcome(await withProofFor(issuer.credential_endpoint)), "200");
  const refused = await withProofFor(server.token_endpoint);
  assert.deepEqual([refused.status, refused.headers.get("WWW-Authenticate")], [401, 'DPoP error="invalid_dpop_proof"']);
});

test("eudi-srv-web-issuing-eudiw-py#75: an issuer that names no authorization server describes its own", () => {
  assert.deepEqual([issuer.authorization_servers, server.issuer, server["pre-authorized_grant_anonymous_access_supported"]], [undefined, id, true]);
});

test("eudi-srv-web-issuing-eudiw-py#147: an mdoc's algorithms are COSE numbers", () => {
  const described = Object.values(issuer.credential_configurations_supported).find(({ format }) => format === MDOC);
  assert.deepEqual(described.credential_signing_alg_values_supported, [-7]);
});

test("italia/eudi-wallet-it-python#527: every endpoint is an absolute URL", () => {
  const endpoints = Object.entries({ ...issuer, ...server }).filter(([name]) => name.endsWith("_endpoint"));
  assert.deepEqual(endpoints.map(([, url]) => new URL(url).origin), Array(6).fill(school.url));
});

test("eudi-srv-verifier-endpoint#229: the audience is the client id with its prefix, and not the server's URL", async () => {
  const { client_id } = await odile.open((await school.ask()).requestUri);
  assert.equal((await school.hear(odile, {}, { audience: client_id })).status, "verified");
  for (const audience of [school.url, id, client_id.replace("x509_hash:", "")]) assertRefused(await school.hear(odile, {}, { audience }), /aud/);
});

test("a-sit-plus/valera#527: the certificate names the issuer", () => {
  const [token] = odile.held[0].credential.split("~");
  assert.ok(alternativeNames(decodeProtectedHeader(token).x5c[0], "URI").includes(decodeJwt(token).iss));
});

test("wp4-interop-test-bed#19: vp_token is an object of lists, and a wallet that sends less is told so", async () => {
  for (const shape of [(name, shown) => shown, (name, shown) => JSON.stringify({ [name]: shown })]) {
    const asked = await school.ask({ encrypted: false });
    const request = await odile.open(asked.requestUri);
    const [[name, [shown]]] = Object.entries(await odile.answer(request));
    const { body } = await odile.post(request.response_uri, { state: request.state, vp_token: shape(name, shown) });
    assert.match(body.error_description, /an object with a list of presentations for each query id/);
  }
});

// Attestry does not use the browser's Digital Credentials API, so only the converse of the report applies.
test("SUNET/vc#655: an mdoc that is bound to a browser's origin does not pass for one sent to the response URI", async () => {
  assertRefused(await school.hear(odile, { formats: [MDOC] }, { origin: school.url }), /device/);
});
