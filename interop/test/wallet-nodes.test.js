// Two nodes on PostgreSQL with a mail server. A wallet's calls alternate between them.
import assert from "node:assert/strict";
import { copyFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { inbox } from "../support/inbox.js";
import { scratchFolder } from "../support/processes.js";
import { needsShared, sharedPath } from "../support/shared.js";
import { ByHand, offerUrl, outcome } from "../support/wallet/by-hand.js";
import { startCluster } from "../support/wallet/cluster.js";
import { Key } from "../support/wallet/keys.js";
import { publishedJson, wellKnown } from "../support/wallet/network.js";
import { assertRefused, claimsIn, DIPLOMA, Project } from "../support/wallet/project.js";
import { byMail, mailedCode, visit } from "../support/wallet/sign-in.js";
import { FORMATS, MDOC, SD_JWT } from "../support/wallet/wallet.js";

const PREFIXES = ["x509_hash", "x509_san_dns", "decentralized_identifier", "redirect_uri"];
const ASKED = { name: DIPLOMA.name, grade: DIPLOMA.grade };
const mail = await inbox();
const { url, served, postgres, stop } = await startCluster(mail.settings);
after(() => Promise.all([stop(), mail.stop()]));
const school = await Project.create({ url });

let people = 0;
const newEmail = () => `holder${people++}@example.com`;
const award = (email, more) => school.award({ recipient: `email:${email}`, ...more });
const atOnce = async (call) => (await Promise.all(Array.from({ length: 8 }, call))).map(outcome).sort();
const oneOf = (loser) => ["200", ...Array(7).fill(loser)];

/** An offer for a new holder, and what a wallet needs to take it. */
async function offerBy(grant, formats) {
  const email = newEmail();
  const offer = await school.offer({ grant, formats, ...(grant !== "authorization_code" && { txCode: true }) }, await award(email));
  return { ...offer, email, signIn: offer.txCode ? undefined : byMail(mail, email) };
}

for (const grant of ["pre-authorized_code", "authorization_code"]) {
  test(`all four formats are collected by ${grant}, and presented to each client id prefix`, async () => {
    const before = [...served];
    const wallet = school.wallet();
    const offer = await offerBy(grant, FORMATS);
    await wallet.collect(offer.offerUri, offer);
    assert.equal(await school.statusOf(offer), "collected");
    const encrypted = grant === "authorization_code";
    for (const clientIdPrefix of PREFIXES) {
      assert.ok((await wallet.open((await school.ask({ clientIdPrefix })).requestUri)).client_id.startsWith(`${clientIdPrefix}:`));
      for (const format of FORMATS) assert.deepEqual(claimsIn(await school.hear(wallet, { clientIdPrefix, encrypted, formats: [format] })), [ASKED]);
    }
    await school.call("DELETE", `credentials/${offer.credentialId}`);
    for (const held of wallet.held) {
      assert.equal(await wallet.statusOf(held), "revoked");
      assertRefused(await school.hear(wallet, { formats: [held.format] }), /^Credential Revoked/);
    }
    assert.ok(served.every((count, node) => count - before[node] > 40));
  });
}

test("of eight calls at once, one gets the code, the nonce, the DPoP proof or the request", async () => {
  const hand = await ByHand.open((await school.offer()).offerUri);
  const tokens = await Promise.all(Array.from({ length: 8 }, () => hand.token({}, { DPoP: hand.dpop(hand.server.token_endpoint) })));
  assert.deepEqual(tokens.map(outcome).sort(), oneOf("400 invalid_grant"));

  const token = tokens.find(({ status }) => status === 200).body.access_token;
  const bound = () => ({ Authorization: `DPoP ${token}`, DPoP: hand.dpop(hand.issuer.credential_endpoint, token) });
  const [proofs, headers] = [{ jwt: [await hand.proof()] }, bound()];
  assert.deepEqual(await atOnce(() => hand.credential({ proofs }, bound())), oneOf("400 invalid_nonce"));
  assert.deepEqual(await atOnce(() => hand.credential({}, headers)), oneOf("401 invalid_dpop_proof"));

  const wallet = await school.holder();
  const asked = await school.ask();
  const request = await wallet.open(asked.requestUri);
  const vp_token = await wallet.answer(request);
  assert.deepEqual(await atOnce(() => wallet.send(request, { vp_token })), oneOf("400 invalid_request"));
  assert.deepEqual(claimsIn(await school.result(asked)), [ASKED]);
});

test("guesses of a transaction code that come at once are all counted", async () => {
  const { offerUri, txCode } = await school.offer({ txCode: true });
  const hand = await ByHand.open(offerUri);
  await Promise.all(["a", "b", "c"].map((tx_code) => hand.token({ tx_code })));
  assert.equal(outcome(await hand.token({ tx_code: txCode })), "400 invalid_grant");
});

test("an authorization code needs its verifier, client, redirect and key, and a second use ends its token", async () => {
  const { offerUri, signIn } = await offerBy("authorization_code");
  const hand = await ByHand.open(offerUri);
  const { token_endpoint, pushed_authorization_request_endpoint } = hand.server;
  const code = new URL(await signIn(await hand.authorizationUrl({}, { DPoP: hand.dpop(pushed_authorization_request_endpoint) }))).searchParams.get("code");
  const redeem = (form, key) => hand.redeem(code, form, { DPoP: hand.dpop(token_endpoint, undefined, {}, key) });
  for (const form of [{ code_verifier: "a".repeat(43) }, { client_id: "another" }, { redirect_uri: "another://back" }]) assert.equal(outcome(await redeem(form)), "400 invalid_grant");
  assert.equal(outcome(await redeem({}, Key.on())), "400 invalid_dpop_proof");

  const answers = await Promise.all(Array.from({ length: 8 }, () => redeem()));
  assert.deepEqual(answers.map(outcome).sort(), oneOf("400 invalid_grant"));
  const token = answers.find(({ status }) => status === 200).body.access_token;
  assert.equal(outcome(await hand.credential({}, { Authorization: `DPoP ${token}`, DPoP: hand.dpop(hand.issuer.credential_endpoint, token) })), "401 invalid_token");
});

test("the sign-in tells a stranger nothing, mails only the holder, and sends five codes at most", async () => {
  const { offerUri, email } = await offerBy("authorization_code");
  const other = newEmail();
  await award(other);
  const hand = await ByHand.open(offerUri);
  const address = await hand.authorizationUrl();
  const asks = async (contact) => (await visit(address)).fill("contact", contact);
  const words = ({ status, html }, contact) => [status, html.replaceAll(contact, "").replace(/(value|nonce)="[^"]*"/g, "")];
  for (let sent = 0; sent < 6; sent++) {
    const [known, unknown] = [await asks(email), await asks(other)];
    assert.deepEqual(words(unknown, other), words(known, email));
    assert.equal(/Too many/i.test(known.html), sent === 5);
    if (sent < 5) await mailedCode(mail, email);
  }
  assert.deepEqual(mail.mails.filter(({ to }) => to === other), []);
});

test("a wallet begins by itself only for a self-service template, and gets all that its holder has of it", async () => {
  const [email, template] = [newEmail(), await school.newTemplate({ selfService: true })];
  for (const grade of ["Pass", "Merit"]) await award(email, { template, subject: { grade } });
  await award(newEmail(), { template });
  await school.offer({}, await award(email));
  const issuer = school.issuer.credentialIssuer;
  const listed = Object.keys((await publishedJson(wellKnown(issuer, "openid-credential-issuer"))).credential_configurations_supported);
  const collect = (from) => school.wallet().collect({ issuer, configurations: [listed.find((id) => id.startsWith(from))] }, { signIn: byMail(mail, email), details: from === template });
  assert.deepEqual((await collect(template)).map(({ claims }) => claims.grade).sort(), ["Merit", "Pass"]);
  await assert.rejects(collect(school.diplomas), { error: "invalid_scope" });
});

test("a fact's code goes to its person as they are known now, and not to a phone that they have given up", async () => {
  const [email, old, facts] = [newEmail(), "+15035550142", [{ type: "SexCredential", data: { sex: "Female" } }]];
  const { credentials } = await school.verified("POST", "credentials", { phone: old, credentials: facts });
  for (const phone of [old, "+15035550143"]) await school.verified("POST", "credentials", { email, phone, credentials: facts });
  await school.listen("verification.code");
  const { offerUri } = await school.call("POST", `../credentials/${credentials[0].id}/offers`, { grant: "authorization_code" });
  assert.equal((await school.wallet().collect(offerUri, { signIn: byMail(mail, email) }))[0].claims.sex, "Female");
  await assert.rejects(school.offer({ grant: "authorization_code" }, credentials[0].credentialId), /no email or phone of their own/);
});

test("a dump of the database has no secret of an offer or a request, and no claim", async () => {
  const { offerUri } = await school.offer();
  const hand = await (await ByHand.open(offerUri)).authorized();
  const wallet = await school.holder();
  const asked = await school.ask();
  const { nonce, state } = await wallet.open(asked.requestUri);
  await wallet.present(asked.requestUri);
  assert.deepEqual(claimsIn(await school.result(asked)), [ASKED]);
  const secrets = [offerUrl(offerUri).split("/").at(-1), Object.values(hand.offer.grants)[0]["pre-authorized_code"], hand.authorization.split(" ")[1], nonce, state, DIPLOMA.name];
  const tables = await postgres.rows("postgres", "select tablename from pg_tables where schemaname = 'public'");
  const holding = (texts) => {
    const pattern = texts.flatMap((text) => [text, Buffer.from(text).toString("hex")]).join("|");
    return postgres.query("postgres", `select count(*) from (${tables.map((table) => `select t::text as line from "${table}" t`).join(" union all ")}) dump where line ~ '${pattern}'`);
  };
  assert.deepEqual([(await holding([asked.id])) > 0, await holding(secrets)], [true, 0]);
});

/** A second wallet, which somebody else wrote. It runs from a copy, so as to find our libraries. */
function otherWallet() {
  const folder = scratchFolder();
  copyFileSync(sharedPath("oracles/wallet/wallet.mjs"), join(folder, "wallet.mjs"));
  symlinkSync(fileURLToPath(new URL("../node_modules", import.meta.url)), join(folder, "node_modules"));
  return import(join(folder, "wallet.mjs"));
}

test("an independent wallet collects by both grants and presents to each prefix, and its tampering is refused", needsShared, async () => {
  const { newWallet, foreignIssuer, verifyMdoc, verifySdJwt, TAMPERS } = await otherWallet();
  const roots = [school.issuer.rootCertificate];
  for (const grant of ["pre-authorized_code", "authorization_code"]) {
    const wallet = newWallet({ roots });
    const { offerUri, txCode, signIn, credentialId } = await offerBy(grant, [SD_JWT, MDOC]);
    const [sdJwt, , mdoc] = await wallet.receive(offerUri, { txCode, login: signIn, count: 2 });
    const statuses = async () => [(await verifySdJwt(sdJwt.credential, { roots })).status, (await verifyMdoc(mdoc.credential, { roots })).status];
    assert.deepEqual(await statuses(), ["valid", "valid"]);
    for (const formats of [[SD_JWT], [MDOC]]) {
      for (const clientIdPrefix of PREFIXES) assert.deepEqual(claimsIn(await school.hear(wallet, { formats, clientIdPrefix, encrypted: !txCode })), [ASKED]);
      for (const tamper of TAMPERS) assertRefused(await school.hear(wallet, { formats }, { tamper }), tamper === "withhold" ? /does not show/ : /^Invalid Proof/);
    }
    await school.call("DELETE", `credentials/${credentialId}`);
    assert.deepEqual(await statuses(), ["revoked", "revoked"]);
    for (const formats of [[SD_JWT], [MDOC]]) assertRefused(await school.hear(wallet, { formats }), /^Credential Revoked/);
    await foreignIssuer().issue(wallet, { vct: (await verifySdJwt(sdJwt.credential)).claims.vct, claims: ASKED });
    assertRefused(await school.hear(wallet, { formats: [SD_JWT] }), /^Untrusted Issuer/);
  }
});
