// Out of a wallet: what is verified, and what is refused.
import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeJwt } from "jose";
import { eventually } from "../support/api.js";
import { Authority } from "../support/wallet/authority.js";
import { Key, seconds } from "../support/wallet/keys.js";
import { assertRefused, claimsIn, DIPLOMA, Project } from "../support/wallet/project.js";
import { issue } from "../support/wallet/sd-jwt.js";
import { FORMATS, JWT_VC, LDP_VC, MDOC, SD_JWT, TAMPERS } from "../support/wallet/wallet.js";

const ASKED = { name: DIPLOMA.name, grade: DIPLOMA.grade };
const school = await Project.create();
const odile = await school.holder(FORMATS);
const { vct } = odile.held.find(({ format }) => format === SD_JWT).match;
const { doctype } = odile.held.find(({ format }) => format === MDOC).match;
const stranger = new Authority();
// This one runs out while the other tests run.
const end = Date.now() + 10_000;
const brief = await school.holder(FORMATS, { expiresAt: new Date(end).toISOString() });

const paths = (...all) => all.map((path) => ({ path }));
const sd = (more) => ({ id: "sd", format: SD_JWT, meta: { vct_values: [vct] }, ...more });
const md = (more) => ({ id: "md", format: MDOC, meta: { doctype_value: doctype }, ...more });
const only = (...credentials) => ({ dcql: { credentials } });
const shown = async (terms, changes, wallet = odile) => claimsIn(await school.hear(wallet, terms, changes));

const REASONS = {
  "another nonce": /nonce|challenge|device/,
  "another audience": /aud|domain|device/,
  "another key": /key|signer|device/,
  "a forged claim": /Invalid Proof/,
  "a withheld claim": /does not show the claims|expected one credential/,
};

for (const format of FORMATS) {
  const terms = { formats: [format] };

  test(`${format}: the asker gets what it asked for, and nothing else`, async () => {
    const result = await school.hear(odile, terms);
    const [[{ claims, ...about }]] = Object.values(result.credentials);
    const issuer = [SD_JWT, MDOC].includes(format) ? school.issuer.credentialIssuer : school.issuer.didWeb;
    assert.deepEqual([claims, about], [format === MDOC ? { [doctype]: ASKED } : ASKED, { format, issuer, issuedHere: true, templateId: school.diplomas }]);
  });

  for (const [tamper, changes] of Object.entries(TAMPERS)) {
    test(`${format} with ${tamper} is refused`, async () => assertRefused(await school.hear(odile, terms, changes()), REASONS[tamper]));
  }

  test(`${format}: an answer is good for one request, and once`, async () => {
    const [first, second] = [await school.ask(terms), await school.ask(terms)];
    const request = await odile.open(first.requestUri);
    const vp_token = await odile.answer(request);
    assert.deepEqual([(await odile.send(request, { vp_token })).status, (await odile.send(request, { vp_token })).status], [200, 400]);
    assert.equal((await odile.send(await odile.open(second.requestUri), { vp_token })).status, 400);
    assert.deepEqual(claimsIn(await school.result(first)), [ASKED]);
    assertRefused(await school.result(second), REASONS["another nonce"]);
  });
}

test("a suspended or revoked credential is refused in each format", async () => {
  const wallet = await school.holder(FORMATS);
  const inEach = async (holder, check) => {
    for (const format of FORMATS) check(await school.hear(holder, { formats: [format] }));
  };
  await school.call("PATCH", `credentials/${wallet.credentialId}`, { status: "suspended" });
  await inEach(wallet, (result) => assertRefused(result, /^Credential Suspended/));
  await school.call("PATCH", `credentials/${wallet.credentialId}`, { status: "valid" });
  await inEach(wallet, (result) => assert.deepEqual(claimsIn(result), [ASKED]));
  await school.call("DELETE", `credentials/${wallet.credentialId}`);
  await inEach(wallet, (result) => assertRefused(result, /^Credential Revoked/));
});

test("a stranger who uses our vct or doctype is refused until the asker trusts them", async () => {
  const [key, holder] = [Key.on(), Key.on()];
  const byDid = school.wallet();
  await byDid.keep(SD_JWT, await issue(key, { kid: key.kid }, { iss: key.did, vct, cnf: { jwk: holder.jwk } }, ASKED), [holder]);
  assertRefused(await school.hear(byDid), /^Untrusted Issuer/);
  const { credentials } = await school.hear(byDid, { trustedIssuers: [{ id: key.did, name: "A friend" }] });
  assert.deepEqual(Object.values(credentials), [[{ format: SD_JWT, issuer: key.did, issuerName: "A friend", issuedHere: false, claims: ASKED }]]);

  const certified = school.wallet();
  await stranger.giveSdJwt(certified, vct, ASKED);
  await stranger.giveMdoc(certified, doctype, doctype, ASKED);
  for (const formats of [[SD_JWT], [MDOC]]) {
    assertRefused(await school.hear(certified, { formats }), /^Untrusted Issuer|^Invalid Proof.*(root|certificate)/);
    assertRefused(await school.hear(certified, { formats, trustedIssuers: [{ certificate: stranger.root, types: ["another"] }] }), /^Untrusted Issuer/);
    assert.deepEqual(await shown({ formats, trustedIssuers: [{ certificate: stranger.root }] }, {}, certified), [ASKED]);
  }
  assertRefused(await school.hear(odile, { trustedIssuers: [{ id: key.did }] }), /^Untrusted Issuer/);
});

test("an issuer that is trusted for one W3C type does not pass for another that it lists beside it", async () => {
  const [library, holder, wallet] = [Key.on(), Key.on(), school.wallet()];
  const vc = { "@context": ["https://www.w3.org/2018/credentials/v1"], type: ["VerifiableCredential", "LibraryCard", "Licence"], credentialSubject: { id: holder.did } };
  await wallet.keep(JWT_VC, await library.jwt({ typ: "JWT", kid: library.kid }, { iss: library.did, sub: holder.did, nbf: seconds() - 60, vc }), [holder]);
  const trustedIssuers = [{ id: library.did, types: ["LibraryCard"] }];
  const asked = (type) => ({ trustedIssuers, ...only({ id: "w3c", format: JWT_VC, meta: { type_values: [["VerifiableCredential", type]] } }) });
  assert.deepEqual(claimsIn(await school.hear(wallet, asked("LibraryCard"))), [{}]);
  assertRefused(await school.hear(wallet, asked("Licence")), /^Untrusted Issuer/);
});

test("a trusted stranger cannot speak as this project, and their dates count", async () => {
  const { credentialIssuer } = school.issuer;
  const impostor = new Authority(credentialIssuer);
  for (const [authority, plain, reason] of [[impostor, {}, /^Invalid Proof|^Untrusted Issuer/], [stranger, { iat: seconds() - 7200, exp: seconds() - 3600 }, /^Credential Expired/]]) {
    const wallet = school.wallet();
    await authority.giveSdJwt(wallet, vct, ASKED, plain);
    assertRefused(await school.hear(wallet, { trustedIssuers: [{ certificate: authority.root }] }), reason);
  }
});

test("another project on this server is a stranger too", async () => {
  const employer = await Project.create();
  const wallet = await school.holder([SD_JWT, MDOC], {}, employer.wallet());
  const queries = [only(sd({ claims: paths(["grade"]) })), only(md({ claims: paths([doctype, "grade"]) }))];
  for (const query of queries) assertRefused(await employer.hear(wallet, query), /^Untrusted Issuer/);
  await employer.change({ trustedIssuers: [{ id: school.issuer.didWeb, name: "The school" }] });
  for (const query of queries) assert.deepEqual(claimsIn(await employer.hear(wallet, query)), [{ grade: DIPLOMA.grade }]);
  assert.equal((await school.send("GET", `presentations/${(await employer.ask(queries[0])).id}`)).status, 404);
});

test("a copy of another template of the same type does not answer for a template", async () => {
  const template = await school.newTemplate();
  for (const format of FORMATS) assertRefused(await school.hear(odile, { template, formats: [format] }), /template/);
});

test("a partner's template can be asked for, and the partner is trusted for it", async () => {
  const employer = await Project.create();
  await assert.rejects(employer.ask({ template: school.diplomas }), /there is no template/);
  await school.change({ sharesWith: [{ project: employer.id }] });
  await employer.change({ trusts: [school.id] });
  const wallet = await school.holder([MDOC], {}, employer.wallet());
  assert.deepEqual(claimsIn(await employer.hear(wallet, { template: school.diplomas })), [ASKED]);
});

test("a copy also passes the verifier of files", async () => {
  for (const { credential } of odile.held) assert.equal(await school.verdict(credential), "valid");
});

test("paths reach into objects and lists, and what a wallet shows beyond them is dropped", async () => {
  assert.deepEqual(await shown(only(sd({ claims: paths(["studio", "city"], ["skills", 1]) }))), [{ studio: { city: "Łódź" }, skills: ["glazing"] }]);
  assert.deepEqual(await shown(only(sd({ claims: paths(["studio"], ["skills", null]) }))), [{ studio: DIPLOMA.studio, skills: DIPLOMA.skills }]);
  assert.deepEqual(await shown(only(sd())), [{}]);
  const everything = only(sd({ claims: paths(...Object.keys(DIPLOMA).map((name) => [name])) })).dcql;
  assert.deepEqual(await shown(only(sd({ claims: paths(["hours"]) })), { query: everything }), [{ hours: 412 }]);
});

test("values are checked again, since a wallet may ignore them", async () => {
  const graded = (values) => only(sd({ claims: [{ path: ["grade"], values }] }), md({ claims: [{ path: [doctype, "hours"], values: [412] }] }));
  assert.deepEqual(await shown(graded(["Merit", "Distinction"])), [{ grade: "Distinction" }, { hours: 412 }]);
  assertRefused(await school.hear(odile, graded(["Merit"]), { query: graded().dcql }), /values/);
});

test("the first claim set that a credential meets counts", async () => {
  const claims = ["nickname", "name", "grade", "hours"].map((id) => ({ id, path: [id] }));
  const choosing = only(sd({ claims, claim_sets: [["nickname"], ["name", "grade"], ["hours"]] }));
  assert.deepEqual(await shown(choosing), [ASKED]);
  assert.deepEqual(await shown(choosing, { query: only(sd({ claims: paths(["hours"], ["name"]) })).dcql }), [{ hours: 412 }]);
  assertRefused(await school.hear(odile, choosing, { withheld: true }), /does not show the claims/);
});

test("credential sets give choices, and a required one has to be met", async () => {
  const credentials = [sd({ claims: paths(["name"]) }), md({ claims: paths([doctype, "grade"]) }), sd({ id: "absent", meta: { vct_values: ["urn:example:absent"] } })];
  const sets = (...credential_sets) => ({ dcql: { credentials, credential_sets } });
  assert.deepEqual(await shown(sets({ options: [["absent"], ["md"]] }, { options: [["absent"]], required: false })), [{ grade: DIPLOMA.grade }]);
  assertRefused(await school.hear(odile, sets({ options: [["sd", "md"]] }), { query: only(credentials[0]).dcql }), /lacks sd with md/);
  assertRefused(await school.hear(odile, only(...credentials), { query: only(credentials[0], credentials[1]).dcql }), /lacks/);
  assertRefused(await school.hear(odile, only(credentials[2]), { query: only(sd({ id: "absent" })).dcql }), /not of a type/);
});

test("several credentials answer one query only if it says multiple", async () => {
  const wallet = await school.holder([SD_JWT], { subject: { grade: "Pass" } }, await school.holder());
  const grades = (multiple) => only(sd({ claims: paths(["grade"]), multiple }));
  assert.deepEqual(await shown(grades(true), {}, wallet), [{ grade: "Pass" }, { grade: "Distinction" }]);
  assertRefused(await school.hear(wallet, grades(false), { query: grades(true).dcql }), /expected one credential, got 2/);
});

test("trusted_authorities picks the credential whose certificate names that authority", async () => {
  const ours = odile.held.find(({ format }) => format === MDOC).authority;
  const theirs = (await stranger.giveSdJwt(school.wallet(), vct, ASKED)).authority;
  for (const query of [sd({ claims: paths(["grade"]) }), md({ claims: paths([doctype, "grade"]) })]) {
    const from = (aki) => only({ ...query, trusted_authorities: [{ type: "aki", values: [aki] }] });
    assert.deepEqual(await shown(from(ours)), [{ grade: DIPLOMA.grade }]);
    assertRefused(await school.hear(odile, from(theirs), { query: only(query).dcql }), /trusted_authorities/);
  }
});

test("a JSON-LD type is asked for by its whole IRI", async () => {
  const { type } = odile.held.find(({ format }) => format === LDP_VC).match;
  const typed = (...types) => only({ id: "ldp", format: LDP_VC, meta: { type_values: [types] }, claims: paths(["credentialSubject", "grade"]) });
  assert.deepEqual(await shown(typed(...type)), [{ grade: DIPLOMA.grade }]);
  assertRefused(await school.hear(odile, typed("https://elsewhere.example/terms#PotteryDiploma"), { query: typed(...type).dcql }), /not of a type/);
});

test("a holder may decline, and the webhook hears each ending without a claim", async () => {
  const project = await Project.create();
  const hook = await project.listen("presentation.completed");
  const wallet = await project.holder();
  const asked = await project.ask();
  const request = await wallet.open(asked.requestUri);
  assert.deepEqual(await project.result(asked), { id: asked.id, status: "waiting" });
  assert.equal((await wallet.post(request.response_uri, { state: request.state, error: "access_denied" })).status, 200);
  assert.equal((await wallet.send(request, { vp_token: await wallet.answer(request) })).status, 400);
  assert.deepEqual(await project.result(asked), { id: asked.id, status: "declined", error: "access_denied" });
  assert.deepEqual((await hook.next()).data, { id: asked.id, status: "declined" });
  for (const [changes, status] of [[{}, "verified"], [{ forged: true }, "refused"]]) {
    const { id } = await project.hear(wallet, {}, changes);
    assert.deepEqual((await hook.next()).data, { id, status });
  }
});

test("each request has its own key, either cipher will do, and an answer in the clear will not", async () => {
  const [first, second] = [await school.ask(), await school.ask()];
  const [one, other] = [await odile.open(first.requestUri), await odile.open(second.requestUri)];
  assert.notEqual(one.client_metadata.jwks.keys[0].x, other.client_metadata.jwks.keys[0].x);
  await odile.send(one, { vp_token: await odile.answer(one) }, "A128GCM");
  assert.deepEqual(claimsIn(await school.result(first)), [ASKED]);
  await odile.post(other.response_uri, { state: other.state, vp_token: JSON.stringify(await odile.answer(other)) });
  assertRefused(await school.result(second), /encrypted/);
});

test("a wallet's own nonce comes back in the signed request", async () => {
  const url = new URL((await school.ask()).requestUri).searchParams.get("request_uri");
  const { headers, body } = await odile.post(url, { wallet_nonce: "from-the-wallet" });
  assert.deepEqual([headers.get("Content-Type"), decodeJwt(body).wallet_nonce, decodeJwt(body).aud], ["application/oauth-authz-req+jwt", "from-the-wallet", "https://self-issued.me/v2"]);
});

test("an expired credential is refused in each format", async () => {
  await eventually(() => Date.now() > end);
  for (const format of FORMATS) assertRefused(await school.hear(brief, { formats: [format] }), /^Credential Expired/);
});
