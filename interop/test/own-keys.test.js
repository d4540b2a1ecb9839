import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Resolver } from "did-resolver";
import { Wallet } from "ethers";
import { Webhook as StandardWebhook } from "standardwebhooks";
import { Webhook as SvixWebhook } from "svix";
import { getResolver } from "web-did-resolver";
import { Api, eventually, OPEN_SCHEMA } from "../support/api.js";
import { installation, startAttestry } from "../support/processes.js";
import { signerOf } from "../support/proofs.js";
import { makeCertificate, manualSigner, site } from "../support/sites.js";

const certificate = process.env.NODE_EXTRA_CA_CERTS;
const api = await new Api().newProject();
const type = await api.type(OPEN_SCHEMA);

// A second Attestry, behind a TLS proxy at an address with a port.
const proxy = await site(async ({ path }) => {
  const answer = await fetch(second.url + path);
  return [answer.status, await answer.json()];
}, { certificate });
const settings = await installation({ ATTESTRY_BASE_URL: proxy.url });
let second = await startAttestry(settings);
after(() => second.stop());

async function signerFor(context, options) {
  const signer = await manualSigner("Anything", options);
  context.after(() => signer.stop());
  return signer;
}

test("the manual's signer issues under a chain DID", async (context) => {
  const { wallet, delegatedSignature } = await signerFor(context);
  const subject = { name: "Zoë 中 🎓", gpa: 3.5 };
  const credential = await api.published(await api.template(type, { delegatedSignature }), subject);
  assert.equal(signerOf(credential), wallet.address);
  assert.equal(credential.issuer.id, delegatedSignature.issuerDid);
  assert.equal(credential.credentialSubject.name, subject.name);
  assert.equal(await api.verdict(credential), "valid");
});

test("it refuses a wrong token, another issuer and a type that it does not issue", async (context) => {
  const { delegatedSignature } = await signerFor(context);
  const refusal = async (kind, change) => {
    const template = await api.template(kind, { delegatedSignature: { ...delegatedSignature, ...change } });
    return (await api.outcome((await api.request(template, {})).id)).error;
  };
  assert.match(await refusal(type, { token: "a guess" }), /answered 401/);
  assert.match(await refusal(type, { issuerDid: `did:base:${Wallet.createRandom().address}` }), /answered 403/);
  assert.match(await refusal(await api.type({ ...OPEN_SCHEMA, title: "Other" }), {}), /answered 403/);
});

test("it issues under a did:web with a port and a path, whose %3A survives", async (context) => {
  const wallet = Wallet.createRandom();
  const host = await site(() => [200, { id: did, service: [{ id: `${did}#wallet`, type: "wallet", serviceEndpoint: `polygon:${wallet.address}` }] }], { certificate });
  const did = `did:web:localhost%3A${host.port}:issuers:a`;
  const { delegatedSignature } = await signerFor(context, { wallet, did });
  const credential = await api.published(await api.template(type, { delegatedSignature }), {}, did);
  assert.deepEqual(host.calls.map((call) => call.path), ["/issuers/a/did.json"]);
  assert.equal(credential.issuer.id, did);
  assert.equal(signerOf(credential), wallet.address);
  assert.equal(await api.verdict(credential), "valid");
  const { items } = await api.call("GET", `credentials?recipient=${encodeURIComponent(did)}`);
  assert.deepEqual(items.map((item) => item.holder), [did]);
});

test("a did:web whose certificate is not trusted yields no credential", async (context) => {
  const host = await site(() => [200], { certificate: makeCertificate() });
  const { delegatedSignature } = await signerFor(context, { did: `did:web:localhost%3A${host.port}` });
  const { id } = await api.request(await api.template(type, { delegatedSignature }), {});
  const action = await eventually(() => api.action(id), (now) => now.error);
  assert.equal(action.status, "pending");
  assert.match(action.error, /no certificate that this server trusts/);
});

test("web-did-resolver resolves our documents, and another Attestry verifies through them", async () => {
  const first = new Api(second.url);
  for (const issuer of [first, await first.newProject()]) {
    const template = await issuer.template(await issuer.type(OPEN_SCHEMA), { issuer: "did:web" });
    const [kept, revoked] = [await issuer.issue(template, {}), await issuer.issue(template, {})];
    const { didDocument } = await new Resolver(getResolver()).resolve(kept.issuer.id);
    assert.equal(didDocument.id, kept.issuer.id);
    assert.equal(didDocument.service[0].serviceEndpoint, `ethereum:${signerOf(kept)}`);
    assert.deepEqual(didDocument.assertionMethod, [kept.proof.verificationMethod]);
    await issuer.call("DELETE", `credentials/${revoked.id}`);
    assert.deepEqual([await api.verdict(kept), await api.verdict(revoked)], ["valid", "Credential Revoked"]);

    await issuer.call("POST", "project/signing-keys");
    const newer = await issuer.issue(template, {});
    assert.deepEqual([await api.verdict(kept), await api.verdict(newer)], ["valid", "valid"]);
    await issuer.call("PATCH", `project/signing-keys/${signerOf(kept)}`, { status: "compromised" });
    assert.match(await api.verdict(kept), /^(Credential Revoked|Invalid Proof)/);
    assert.equal(await api.verdict(newer), "valid");
  }
});

test("standardwebhooks and svix accept our deliveries", async () => {
  const receiver = await site(() => [200]);
  const project = await new Api().newProject();
  const { secret } = await project.call("POST", "webhooks", { url: receiver.url });
  const credential = await project.issue(await project.template(type), { name: "Zoë 中 🎓" });
  const { body, headers } = await eventually(() => receiver.calls[0]);
  const only = (prefix) => Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith(prefix)));
  assert.deepEqual(new StandardWebhook(secret).verify(body, only("webhook-")).data.credential, credential);
  assert.equal(new SvixWebhook(secret).verify(body, only("svix-")).type, "credential.creation.succeeded");
  assert.throws(() => new StandardWebhook(secret).verify(body.replace("Zoë", "Zoe"), headers));
});

test("killed before the signer and the webhook answer, the server finishes after a restart", async () => {
  const wallet = Wallet.createRandom();
  let hanging = true;
  const outside = await site(async ({ path, body }) => {
    if (hanging) await new Promise(() => {});
    const { domain, types, message } = JSON.parse(body);
    return [200, path === "/sign" ? { signature: await wallet.signTypedData(domain, types, message) } : {}];
  });
  const project = await new Api(second.url).newProject();
  const kind = await project.type(OPEN_SCHEMA);
  await project.call("POST", "webhooks", { url: `${outside.url}/hook` });
  const delegatedSignature = { issuerDid: `did:ethr:${wallet.address}`, endpoint: `${outside.url}/sign`, token: "t" };
  const waiting = await project.request(await project.template(kind, { delegatedSignature }), {});
  const signed = await project.request(await project.template(kind), {});
  await eventually(() => outside.calls.length === 2);
  await second.stop("SIGKILL");

  hanging = false;
  outside.calls.length = 0;
  second = await startAttestry(settings);
  assert.equal((await project.outcome(waiting.id)).status, "succeeded");
  const told = () => outside.calls.filter((call) => call.path === "/hook").map((call) => JSON.parse(call.body).data.credential.id);
  assert.deepEqual((await eventually(told, (ids) => ids.length === 2)).sort(), [waiting.credentialId, signed.credentialId].sort());
  assert.equal((await project.call("GET", "credentials")).items.length, 2);
});
