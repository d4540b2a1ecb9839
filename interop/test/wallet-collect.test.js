// Into a wallet, with a pre-authorized code.
import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeJwt } from "jose";
import { eventually } from "../support/api.js";
import { ByHand, offerUrl, outcome } from "../support/wallet/by-hand.js";
import { decode } from "../support/wallet/mdoc.js";
import { fetchFrom, publishedJson, wellKnown } from "../support/wallet/network.js";
import { assertRefused, claimsIn, DIPLOMA, Project } from "../support/wallet/project.js";
import { FORMATS, JWT_VC, LDP_VC, MDOC, SD_JWT } from "../support/wallet/wallet.js";

const DAY = 86_400_000;
const school = await Project.create();
const personal = ({ claims }) => Object.fromEntries(Object.keys(DIPLOMA).map((name) => [name, claims[name]]));
const statuses = (wallet) => Promise.all(wallet.held.map((held) => wallet.statusOf(held)));
const listed = async (project) => (await publishedJson(wellKnown(project.issuer.credentialIssuer, "openid-credential-issuer"))).credential_configurations_supported;

test("a wallet collects all four formats, and their lists follow the record", async () => {
  const wallet = await school.holder(FORMATS);
  assert.deepEqual(wallet.held.map(({ format }) => format).reverse(), FORMATS);
  for (const held of wallet.held) assert.deepEqual(personal(held), DIPLOMA, held.format);
  const record = `credentials/${wallet.credentialId}`;
  const steps = [["valid"], ["suspended", "PATCH", { status: "suspended" }], ["valid", "PATCH", { status: "valid" }], ["revoked", "DELETE"]];
  for (const [expected, method, body] of steps) {
    if (method) await school.call(method, record, body);
    assert.deepEqual(await statuses(wallet), FORMATS.map(() => expected));
  }
});

test("a wallet may do without DPoP, ask by authorization_details, and have keys on other curves", async () => {
  // @owf/mdoc cannot present with a key on P-384.
  for (const [options, details, formats] of [[{ dpop: false, curve: "Ed25519" }, false, FORMATS], [{ curve: "P-384" }, true, [SD_JWT, JWT_VC, LDP_VC]]]) {
    const wallet = school.wallet(options);
    await wallet.collect((await school.offer({ formats })).offerUri, { details });
    for (const format of formats) assert.deepEqual(claimsIn(await school.hear(wallet, { formats: [format] })), [{ name: DIPLOMA.name, grade: DIPLOMA.grade }]);
  }
});

test("a copy outlives the rotation of its key, and its list says revoked after a compromise", async () => {
  const project = await Project.create();
  const earlier = await project.holder(FORMATS);
  const kinds = ["P-256", "Ed25519"];
  for (const kind of kinds) await project.call("POST", "project/signing-keys", { kind });
  const later = await project.holder(FORMATS);
  assert.deepEqual(await statuses(earlier), FORMATS.map(() => "valid"));
  for (const format of FORMATS) assert.equal((await project.hear(earlier, { formats: [format] })).status, "verified");

  for (const kind of kinds) await project.call("PATCH", `project/signing-keys/${project.issuer.didKeys[kind].replace("did:key:", "")}?kind=${kind}`, { status: "compromised" });
  // The W3C forms no longer verify at all, since their key has left the DID document.
  for (const held of earlier.held.filter(({ format }) => [SD_JWT, MDOC].includes(format))) assert.equal(await earlier.statusOf(held), "revoked");
  for (const format of FORMATS) assertRefused(await project.hear(earlier, { formats: [format] }), /^Invalid Proof/);
  assert.deepEqual(await statuses(later), FORMATS.map(() => "valid"));
});

test("the first project, whose issuer is the server's own address, serves wallets too", async () => {
  const first = await new Project().prepare();
  assert.equal(first.issuer.credentialIssuer, first.url);
  const wallet = await first.holder([SD_JWT, MDOC]);
  assert.deepEqual(await statuses(wallet), ["valid", "valid"]);
  for (const clientIdPrefix of ["x509_san_dns", "decentralized_identifier"]) assert.equal((await first.hear(wallet, { clientIdPrefix })).status, "verified");
});

test("a sign-in needs an email or a phone that is one person's", async () => {
  const project = await Project.create();
  const phone = "+15035550142";
  const id = await project.award({ recipient: `phone:${phone}` });
  const signingIn = (credential) => project.offer({ grant: "authorization_code" }, credential);
  await assert.rejects(signingIn(id), /no webhook/);
  await project.listen("verification.code");
  await signingIn(id);
  for (const email of ["one@example.com", "other@example.com"]) await project.verified("POST", "credentials", { email, phone, credentials: [{ type: "SexCredential", data: { sex: "Female" } }] });
  for (const unprovable of [id, await project.award({ recipient: `base:0x${"1".repeat(40)}` })]) {
    await assert.rejects(signingIn(unprovable), /no email or phone of their own/);
    assert.equal((await project.wallet().collect((await project.offer({}, unprovable)).offerUri)).length, 1);
  }
});

test("the metadata describes the card, and only once that has been offered", async () => {
  const project = await Project.create();
  const template = await project.newTemplate({ wallet: { vct: "urn:example:kiln:1", docType: "example.kiln.1", namespace: "example.kiln" } }, { name: "Kiln licence", imageUrl: "https://school.example/kiln.png" });
  assert.deepEqual(await listed(project), {});
  const wallet = await project.holder([SD_JWT, MDOC], { template });
  assert.deepEqual(wallet.held.map(({ match }) => match.vct ?? [match.doctype, ...Object.keys(match.namespaces)]), [["example.kiln.1", "example.kiln"], "urn:example:kiln:1"]);

  const all = Object.values(await listed(project));
  assert.deepEqual(all.map(({ format }) => format), FORMATS);
  for (const { credential_metadata: { display, claims } } of all) {
    assert.deepEqual([display[0].name, display[0].logo.uri], ["Kiln licence", "https://school.example/kiln.png"]);
    assert.equal(claims.find(({ path }) => path.at(-1) === "grade").display[0].name, "Final grade");
  }
  for (const format of [SD_JWT, MDOC]) assert.equal((await project.hear(wallet, { template, formats: [format] })).status, "verified");
});

test("a transaction code is good for three tries", async () => {
  for (const [mistakes, ending] of [[2, "collected"], [3, "expired"]]) {
    const offer = await school.offer({ txCode: true });
    assert.match(offer.txCode, /^\d{6}$/);
    const wrong = offer.txCode.replace(/^./, (digit) => (Number(digit) + 1) % 10);
    const hand = await ByHand.open(offer.offerUri);
    assert.equal(outcome(await hand.token()), "400 invalid_request");
    for (let tries = 0; tries < mistakes; tries++) assert.equal(outcome(await hand.token({ tx_code: wrong })), "400 invalid_grant");
    if (ending === "collected") await school.wallet().collect(offer.offerUri, { txCode: offer.txCode });
    assert.equal(outcome(await hand.token({ tx_code: offer.txCode })), "400 invalid_grant");
    assert.equal(await school.statusOf(offer), ending);
  }
});

test("an offer ends when its time is up", async () => {
  const offer = await school.offer({ expiresIn: 3 });
  const hand = await ByHand.open(offer.offerUri);
  await eventually(() => school.statusOf(offer), (status) => status === "expired");
  assert.deepEqual([outcome(await hand.token()), (await fetchFrom()(offerUrl(offer.offerUri))).status], ["400 invalid_grant", 404]);
});

test("what is revoked or suspended after its offer is not handed out, nor offered again", async () => {
  for (const [method, body] of [["DELETE"], ["PATCH", { status: "suspended" }]]) {
    const { offerUri, credentialId } = await school.offer();
    await school.call(method, `credentials/${credentialId}`, body);
    await assert.rejects(school.wallet().collect(offerUri), { status: 400, error: "credential_request_denied" });
    assert.equal((await school.send("POST", `credentials/${credentialId}/offers`, "{}")).status, 409);
  }
});

/** All that could tell a verifier that two copies are one person's, and the times in a copy. */
function traces({ format, credential }) {
  if (format === MDOC) {
    const { issuerAuth, issuerNamespaces } = decode(credential);
    const { status, validityInfo } = issuerAuth.mobileSecurityObject;
    const salts = [...issuerNamespaces.issuerNamespaces.values()].flat().map(({ random }) => Buffer.from(random).toString("hex"));
    return { index: status.statusList.idx, marks: salts, times: [validityInfo.validUntil] };
  }
  if (format === SD_JWT) {
    const [token, ...disclosures] = credential.split("~").filter(Boolean);
    const { status, jti, sub, iat, nbf, exp } = decodeJwt(token);
    return { index: status.status_list.idx, marks: [jti, sub, ...disclosures].filter(Boolean), times: [iat, nbf, exp].filter(Boolean).map((time) => time * 1000) };
  }
  const document = format === JWT_VC ? decodeJwt(credential).vc : credential;
  const times = format === LDP_VC ? [document.validFrom, document.validUntil, document.proof.created] : [document.issuanceDate, document.expirationDate, decodeJwt(credential).iat * 1000];
  return { index: Number(document.credentialStatus[0].statusListIndex), marks: [document.id, document.credentialSubject.id], times };
}

test("the copies of a batch share nothing that would link them", async () => {
  const id = await school.award({ expiresAt: new Date(Date.now() + 100 * DAY).toISOString() });
  const wallet = school.wallet();
  const copies = await wallet.collect((await school.offer({ formats: FORMATS }, id)).offerUri, { copies: 10 });
  const found = copies.map(traces);
  const marks = [...found.flatMap((each) => [each.index, ...each.marks]), ...copies.map(({ key }) => key.did + "key")];
  assert.deepEqual([copies.length, new Set(marks).size], [40, marks.length]);
  const indexes = found.map(({ index }) => index);
  assert.notDeepEqual(indexes, indexes.toSorted((one, other) => one - other));
  assert.deepEqual(found.flatMap(({ times }) => times).filter((time) => new Date(time) % DAY !== 0), []);
  const inClear = ({ credential }) => (typeof credential === "string" ? credential.split(/[.~]/).map((part) => Buffer.from(part, "base64url")).join() : JSON.stringify(credential));
  assert.deepEqual(copies.filter((copy) => inClear(copy).includes(id.replace("urn:uuid:", ""))), []);
});

test("the webhook hears of a collection once, and without a secret or a claim", async () => {
  const project = await Project.create();
  const hook = await project.listen("credential.collected", "credential.revoked");
  const offer = await project.offer({ formats: [SD_JWT, MDOC] });
  assert.equal(await project.statusOf(offer), "waiting");
  await project.wallet().collect(offer.offerUri);
  const { type, data } = await hook.next();
  assert.deepEqual([type, data], ["credential.collected", { credentialId: offer.credentialId, offerId: offer.id, format: SD_JWT }]);
  await project.call("DELETE", `credentials/${offer.credentialId}`);
  assert.deepEqual([(await hook.next()).type, await project.statusOf(offer)], ["credential.revoked", "collected"]);
});

test("a wallet that asks for one nonce only, as Credo does, finds the next in each answer", async () => {
  const hand = await (await ByHand.open((await school.offer({ formats: [SD_JWT, MDOC] })).offerUri)).authorized();
  const { c_nonce: nonce } = (await hand.credential()).body;
  const next = { credential_configuration_id: hand.offer.credential_configuration_ids[1], proofs: { jwt: [await hand.proof({ nonce })] } };
  assert.equal(outcome(await hand.credential(next)), "200");
});

test("a notification can be repeated, and names something that the token has collected", async () => {
  const hand = await (await ByHand.open((await school.offer()).offerUri)).authorized();
  const { notification_id } = (await hand.credential()).body;
  const tell = async (members) => outcome(await hand.json(hand.issuer.notification_endpoint, { notification_id, event: "credential_deleted", ...members }));
  assert.deepEqual(
    [await tell(), await tell(), await tell({ notification_id: "another" }), await tell({ event: "credential_admired" })],
    ["204", "204", "400 invalid_notification_id", "400 invalid_notification_request"],
  );
});

test("erasure reaches offers, tokens and results, and leaves the copies revoked", async () => {
  const recipient = "email:leaving@example.com:polygon-amoy";
  const wallet = await school.holder(FORMATS, { recipient });
  const shown = await school.hear(wallet);
  const [waiting, begun] = [await school.offer({}, wallet.credentialId), await school.offer({}, wallet.credentialId)];
  const [first, second] = [await ByHand.open(waiting.offerUri), await (await ByHand.open(begun.offerUri)).authorized()];
  await school.verified("DELETE", "userCredentials/leaving@example.com");

  assert.deepEqual([outcome(await first.token()), outcome(await second.credential())], ["400 invalid_grant", "401 invalid_token"]);
  for (const path of [`offers/${waiting.id}`, `presentations/${shown.id}`]) assert.equal((await school.send("GET", path)).status, 404, path);
  assert.deepEqual(await statuses(wallet), FORMATS.map(() => "revoked"));
  assertRefused(await school.hear(wallet), /Revoked/);
});

test("one project's offers, codes, nonces and tokens are nothing to another", async () => {
  const other = await Project.create();
  const offer = await school.offer();
  const [ours, theirs] = [await ByHand.open(offer.offerUri), await (await ByHand.open((await other.offer()).offerUri)).authorized()];
  assert.equal((await other.send("GET", `offers/${offer.id}`)).status, 404);
  assert.equal((await other.send("POST", `credentials/${offer.credentialId}/offers`, "{}")).status, 404);
  assert.equal(outcome(await theirs.token(Object.values(ours.offer.grants)[0])), "400 invalid_grant");
  await ours.authorized();
  assert.equal(outcome(await ours.credential({}, { Authorization: theirs.authorization })), "401 invalid_token");
  assert.equal(outcome(await ours.credential({ proofs: { jwt: [await ours.proof({ nonce: await theirs.nonce() })] } })), "400 invalid_nonce");
  assert.equal(outcome(await ours.credential()), "200");
});
