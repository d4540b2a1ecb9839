import assert from "node:assert/strict";
import { createDecipheriv, createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { after, test } from "node:test";
import { Contract, Wallet } from "ethers";
import { Api, eventually, OPEN_SCHEMA } from "../support/api.js";
import { startChain } from "../support/chain.js";
import { compile, COMPILED } from "../support/contract.js";
import { API_KEY, installation, startAttestry } from "../support/processes.js";
import { manualSigner, site } from "../support/sites.js";

const sdk = createRequire(import.meta.url)("@crossmint/client-sdk-verifiable-credentials");
const AMOY = "polygon-amoy";
const { abi, bytecode } = compile();
const chain = await startChain();
const server = await startAttestry(await installation(chain.settings));
const api = new Api(server.url);
after(() => Promise.all([server.stop(), chain.stop()]));

for (const level of ["log", "debug", "info", "warn", "error"]) console[level] = () => {};
sdk.crossmintAPI.init(API_KEY, {
  environment: server.url,
  ipfsGateways: [`${server.url}/api/ipfs`],
  blockchainRpcs: { polygon: chain.url, [AMOY]: chain.url, "poly-amoy": chain.url },
});

const hook = await site(() => [200]);
await api.call("POST", "webhooks", { url: hook.url });

function decrypt(payload, secret) {
  const bytes = Buffer.from(payload, "hex");
  const cipher = createDecipheriv("aes-256-gcm", Buffer.from(secret, "hex"), bytes.subarray(0, 16)).setAuthTag(bytes.subarray(16, 32));
  return JSON.parse(Buffer.concat([cipher.update(bytes.subarray(32)), cipher.final()]));
}

/** Issues to a new wallet, and does with the credential all that the SDK can. */
async function wholeLife(type, options, subject) {
  const holder = Wallet.createRandom();
  const { id, credentialId } = await api.request(await api.template(type, options, AMOY), subject, `${AMOY}:${holder.address}`);
  const { status, data } = await api.outcome(id);
  assert.equal(status, "succeeded");
  assert.equal((await chain.provider.getTransactionReceipt(data.txId)).to, data.collection.contractAddress);

  const [collection, ...others] = await sdk.getCredentialNfts(AMOY, holder.address);
  assert.deepEqual([collection.nfts.map((nft) => nft.metadata.credentialId), others], [[credentialId], []]);
  const located = await sdk.getCredentialNFTFromLocator(`${AMOY}:${collection.contractAddress}:${data.token.tokenId}`);
  assert.deepEqual(located.nft.metadata, collection.nfts[0].metadata);
  let credential = await new sdk.CredentialService().getCredential(located.collection, located.nft.tokenId);
  assert.deepEqual(await new sdk.CredentialService().getById(credentialId), credential);

  if (options.encryption) {
    assert.ok(sdk.isEncryptedVerifiableCredential(credential));
    const { secret } = await eventually(() => hook.calls.map((call) => JSON.parse(call.body).data).find((told) => told.credentialId === credentialId));
    const bySecret = decrypt(credential.payload, secret);
    credential = await new sdk.CrossmintDecrypt(holder.address, (_, challenge) => holder.signMessage(challenge)).decrypt(credential);
    assert.deepEqual(credential, bySecret);
  }
  assert.ok(sdk.isVerifiableCredential(credential));
  assert.deepEqual(await sdk.verifyCredential(credential), { validVC: true, error: undefined });
  assert.equal(await api.verdict(credential), "valid");

  const revocation = await api.call("DELETE", `credentials/${credentialId}`);
  assert.equal(await api.verdict(credential), "Credential Revoked");
  assert.equal((await api.outcome(revocation.actionId)).status, "succeeded");
  assert.deepEqual(await sdk.verifyCredential(credential), { validVC: false, error: "Credential has been revoked" });
  assert.deepEqual(await sdk.getCredentialNfts(AMOY, holder.address), []);
}

const COURSE = { course: "Pottery", grade: "A" };

test("the compiled contract matches its source", () => assert.equal(readFileSync(COMPILED, "utf8").trim(), bytecode));

for (const options of [{ storage: "crossmint" }, { encryption: "crossmint-recoverable" }]) {
  test(`a JSON Schema type with ${JSON.stringify(options)}`, async () => wholeLife(await api.type(OPEN_SCHEMA), options, { gpa: 3.5 }));
  test(`a field-list type with ${JSON.stringify(options)}`, () => wholeLife("courseCompletionExample", options, COURSE));
}

test("a type with the VC 1.1 envelope", () => wholeLife("ProofOfDaoLongevity", {}, { entryDate: 20220402 }));

test("a delegated signer", async (context) => {
  const signer = await manualSigner("Anything");
  context.after(() => signer.stop());
  await wholeLife(await api.type(OPEN_SCHEMA), { delegatedSignature: signer.delegatedSignature }, COURSE);
});

test("a token stays with its holder, and its file has its true CID and no claim", async () => {
  const holder = Wallet.createRandom(chain.provider);
  const template = await api.template(await api.type(OPEN_SCHEMA), {}, AMOY);
  const metadata = { name: "A diploma", description: "In Pottery", attributes: [{ trait_type: "Grade", value: "A" }, { trait_type: "Year", value: 2031 }] };
  const { id, credentialId } = await api.call("POST", `credentials/templates/${template}/vcs`, { recipient: holder.address, credential: { subject: COURSE }, metadata });
  const tokens = new Contract((await api.outcome(id)).data.collection.contractAddress, abi, holder);
  assert.equal(await tokens.ownerOf(1), holder.address);
  await assert.rejects(tokens.transferFrom.staticCall(holder.address, chain.gas.address, 1), /NotTransferable/);
  await assert.rejects(tokens.burn.staticCall([1]), /OwnableUnauthorizedAccount/);

  const cid = (await tokens.tokenURI(1)).replace("ipfs://", "");
  const file = await (await fetch(`${server.url}/api/ipfs/${cid}`)).text();
  assert.deepEqual(JSON.parse(file), { name: "A diploma", attributes: [metadata.attributes[1]], credentialId });
  const bits = [...cid.slice(1)].map((digit) => "abcdefghijklmnopqrstuvwxyz234567".indexOf(digit).toString(2).padStart(5, "0")).join("");
  assert.equal(BigInt(`0b${bits.slice(0, 288)}`), BigInt(`0x01551220${createHash("sha256").update(file).digest("hex")}`));
});

test("another issuer's credential is judged by its token", async () => {
  const issuer = Wallet.createRandom();
  const ours = await api.published(await api.template(await api.type(OPEN_SCHEMA), {}, AMOY), {});
  const theirs = async (nft) => {
    const message = { issuer: `did:polygon:${issuer.address}`, nft };
    const types = { Credential: [{ name: "issuer", type: "string" }, { name: "nft", type: "Nft" }], Nft: Object.keys(nft).map((name) => ({ name, type: "string" })) };
    const eip712 = { domain: { name: "Other" }, types };
    const proofValue = await issuer.signTypedData(eip712.domain, types, message);
    return api.verdict({ ...message, proof: { type: "EthereumEip712Signature2021", proofPurpose: "assertionMethod", verificationMethod: message.issuer, proofValue, eip712 } });
  };
  assert.equal(await theirs(ours.nft), "valid");
  assert.match(await theirs({ ...ours.nft, chain: "base" }), /^Status Unknown.*no RPC endpoint/);
  assert.match(await theirs({ ...ours.nft, contractAddress: issuer.address }), /^Status Unknown.*no ERC-721 contract/);
  await api.outcome((await api.call("DELETE", `credentials/${ours.id}`)).actionId);
  assert.equal(await theirs(ours.nft), "Credential Revoked");
  await chain.stop();
  assert.match(await theirs(ours.nft), /^Status Unknown.*not available/);
});

test("only a project that may spend gas gets anchored templates", async () => {
  const anchored = async (spendsGas) => {
    const project = new Api(server.url, (await api.call("POST", "projects", { name: "Club", spendsGas })).apiKey);
    return (await project.call("GET", `credentials/templates/${await project.template("userBasicInfo", {}, AMOY)}`)).anchored;
  };
  assert.deepEqual([await anchored(false), await anchored(true)], [false, true]);
});
