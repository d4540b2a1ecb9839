// Types, templates of each kind, and credentials in each state.
import assert from "node:assert/strict";
import { Contract, Wallet } from "ethers";
import { Webhook } from "standardwebhooks";
import { eventually, ODILE } from "../support/api.js";
import { readPdf } from "../support/pdfs.js";
import { signerOf } from "../support/proofs.js";
import { storeTypes } from "./types.js";

const slotOf = ({ credentialStatus }) => `${credentialStatus.statusListCredential} ${credentialStatus.statusListIndex}`;

export async function storeCredentials({ api, outside, keep }) {
  const webhook = await api.call("POST", "webhooks", { url: `${outside.url}/steady/hook` });
  const types = await storeTypes(api, outside);
  const holder = Wallet.createRandom();
  const kinds = [
    ...types,
    ...[{ issuer: "did:web" }, { storage: "crossmint", requestable: true }, outside.signer("steady")].map((options) => ({ ...types[0], options })),
    { ...types[0], options: { encryption: "crossmint-recoverable" }, recipient: holder.address },
    { ...types[0], options: { storage: "delegated", delegatedStorageEndpoint: "https://example.org/credentials" } },
    { ...types[0], options: { storage: "crossmint" }, chain: "polygon-amoy" },
  ];
  const toldOf = (id) => eventually(() => outside.messages.find(({ path, body }) => path === "/steady/hook" && JSON.parse(body).data.credentialId === id));

  /** Through the webhook, which is the only way to a credential whose storage is delegated. */
  async function issue({ template, subject, recipient = ODILE, options }, more = {}, expiresAt = undefined) {
    const { id, credentialId } = await api.call("POST", `credentials/templates/${template}/vcs`, { recipient, credential: { subject, expiresAt }, ...more });
    const { body, headers } = await toldOf(credentialId);
    const told = new Webhook(webhook.secret).verify(body, headers).data.credential;
    return { action: id, credential: options?.encryption ? (await api.call("GET", `credentials/${credentialId}`)).decryptedCredential : told };
  }

  const all = [];
  async function store(kind, ...how) {
    const { action, credential } = await issue(kind, ...how);
    keep(api, `credentials/${credential.id}`, `/api/2022-06-09/actions/${action}`);
    keep(api, { path: "credentials/verify", body: { credential }, corrected: kind.corrected });
    all.push(credential);
    return credential;
  }

  const expired = await store({ ...types[0], template: await api.template(types[0].id) }, {}, new Date(Date.now() + 10_000).toISOString());
  for (const kind of kinds) {
    kind.template = await api.template(kind.id, kind.options, kind.chain);
    kind.valid = await store(kind, {}, "2134-02-02");
    kind.revoked = await store(kind);
    assert.equal((await api.outcome((await api.call("DELETE", `credentials/${kind.revoked.id}`)).actionId)).status, "succeeded");
    assert.deepEqual([await api.verdict(kind.valid), await api.verdict(kind.revoked)], ["valid", "Credential Revoked"]);
    keep(api, `credentials/types/${kind.id}`, `credentials/templates/${kind.template}`, `/api/2022-06-09/actions/${kind.template}`);
  }
  await store({ ...kinds[0], recipient: "email:mailed@example.com:base" }, { sendNotification: true, metadata: { name: "With honours" } });
  keep({}, await eventually(() => outside.linkMailedTo("mailed@example.com")));
  await eventually(() => api.verdict(expired), (verdict) => verdict.startsWith("Credential Expired"));

  const { nft } = kinds.at(-1).valid;
  const file = await new Contract(nft.contractAddress, ["function tokenURI(uint256) view returns (string)"], outside.chain.provider).tokenURI(nft.tokenId);
  keep(api, file.replace("ipfs://", "/api/ipfs/"), `nfts/polygon-amoy:${nft.contractAddress}:${nft.tokenId}/credentials`);
  keep(api, ...["schema.json", "context.jsonld"].map((name) => `credentials/types/${types[0].id}/polygon-id/${name}`));
  keep(api, "credentials?limit=100", "credentials/types", "credentials/templates", "webhooks", `webhooks/${webhook.id}/deliveries`, "/.well-known/did.json");

  const once = () => api.request(kinds[0].template, kinds[0].subject, ODILE, { "Idempotency-Key": "once" });
  const first = await once();
  const { nonce } = await api.call("POST", "credentials/auth/wallet", { address: holder.address });
  const secret = kinds.find((kind) => kind.recipient).valid;
  const { encryptedCredential } = await api.call("GET", `credentials/${secret.id}`);

  return {
    async "its credentials come in the standard formats"() {
      for (const format of ["eddsa-rdfc-2022", "sd-jwt", "open-badge"]) {
        const answer = await fetch(`${api.url}/api/v1-alpha1/credentials/${kinds[0].valid.id}/as/${format}`, { headers: { "X-API-KEY": api.key } });
        assert.equal(await api.verdict(await answer.text()), "valid");
      }
    },
    async "its credentials have a certificate, whose PDF carries them"() {
      const { valid } = kinds.find((kind) => kind.id === "courseCompletionExample");
      const { holderUrl } = await api.call("GET", `credentials/${valid.id}`);
      const pdf = readPdf(Buffer.from(await (await fetch(`${holderUrl}?download=pdf`)).arrayBuffer()));
      assert.deepEqual([pdf.attached(), pdf.qrCode()], [valid, holderUrl]);
    },
    async "a repeated request gets its first answer"() {
      assert.deepEqual((await once()).credential, first.credential);
    },
    async "a holder decrypts with the nonce that they were given"() {
      const signature = await holder.signMessage(encryptedCredential.payload + nonce);
      assert.deepEqual(await api.call("POST", "credentials/decryption/decrypt", { address: holder.address, encryptedCredential, nonce, signature }), secret);
    },
    async "every template issues as the same issuer to the same wallet, and its old credentials can be revoked"() {
      const slots = new Set(all.map(slotOf));
      const facts = (credential) => [credential.issuer, credential.type, credential.credentialSchema, credential.credentialSubject, credential.nft?.contractAddress, signerOf(credential)];
      for (const kind of kinds) {
        const { credential } = await issue(kind);
        assert.deepEqual(facts(credential), facts(kind.valid));
        assert.ok(!slots.has(slotOf(credential)), "a place in a status list is given once");
        await api.call("DELETE", `credentials/${kind.valid.id}`);
        assert.deepEqual([await api.verdict(credential), await api.verdict(kind.valid)], ["valid", "Credential Revoked"]);
      }
    },
  };
}
