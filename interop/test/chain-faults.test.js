import assert from "node:assert/strict";
import { after, test } from "node:test";
import { id as keccakOfText, ZeroAddress, ZeroHash } from "ethers";
import { Api, eventually, OPEN_SCHEMA } from "../support/api.js";
import { startChain } from "../support/chain.js";
import { installation, startAttestry } from "../support/processes.js";

const chain = await startChain();
const settings = await installation({
  ...chain.settings,
  ATTESTRY_CHAIN_POLYGON_AMOY_CONFIRMATIONS: "2",
  ATTESTRY_CHAIN_POLYGON_AMOY_MAX_FEE_GWEI: "100",
  ATTESTRY_CHAIN_POLYGON_AMOY_REPLACE_AFTER_SECONDS: "2",
});
let server = await startAttestry(settings);
after(() => Promise.all([server.stop(), chain.stop()]));

const api = new Api(server.url);
const rpc = (method, ...params) => chain.provider.send(method, params);
const type = await api.type(OPEN_SCHEMA);
const mineEachSecond = () => rpc("evm_setIntervalMining", 1);
await mineEachSecond();

async function newTemplate() {
  const template = await api.template(type, {}, "polygon-amoy");
  return { template, address: (await api.outcome(template)).data.collection.contractAddress };
}

const mints = (address) => chain.provider.getLogs({ address, fromBlock: 0, topics: [keccakOfText("Transfer(address,address,uint256)"), ZeroHash] });
const { template } = await newTemplate();

async function waitsAndGoesOn(harm, reason, mend) {
  await harm();
  const { id, credentialId } = await api.request(template, {});
  assert.equal((await eventually(() => api.action(id), (action) => reason.test(action.error))).status, "pending");
  assert.match(await (await fetch(`${server.url}/health`)).text(), reason);
  await assert.rejects(api.call("GET", `credentials/${credentialId}`), new RegExp(`action ${id} is pending`));
  await mend();
  assert.equal((await api.outcome(id)).status, "succeeded");
}

test("an account without funds", () => waitsAndGoesOn(() => chain.fund(0n), /too little funds/, () => chain.fund(10n ** 22n)));

test("a wrong chain id", () => waitsAndGoesOn(() => rpc("anvil_setChainId", 1), /chain id 1,/, () => rpc("anvil_setChainId", 80002)));

test("gas that costs more than the cap", () => {
  const baseFee = async (gwei) => [await rpc("anvil_setNextBlockBaseFeePerGas", gwei * 1e9), await rpc("evm_mine")];
  return waitsAndGoesOn(() => baseFee(100_000), /MAX_FEE_GWEI/, () => baseFee(1));
});

test("a stuck transaction is outbid, a dropped one is sent again, and confirmations are awaited", async () => {
  await rpc("evm_setIntervalMining", 0);
  const { id } = await api.request(template, {});
  const pooled = async () => Object.values((await rpc("txpool_content")).pending).flatMap(Object.values)[0];
  const first = await eventually(pooled);
  const second = await eventually(pooled, (now) => now && now.hash !== first.hash);
  assert.equal(second.nonce, first.nonce);
  assert.ok(BigInt(second.maxFeePerGas) > BigInt(first.maxFeePerGas));
  await rpc("anvil_dropAllTransactions");
  await eventually(pooled);
  await rpc("evm_mine");
  assert.equal((await api.action(id)).status, "pending");
  await mineEachSecond();
  const { data } = await api.outcome(id);
  assert.ok((await chain.provider.getBlockNumber()) > (await chain.provider.getTransactionReceipt(data.txId)).blockNumber);
});

test("a corrected credential counts until its correction's token is confirmed", async () => {
  const old = await api.published(template, { name: "Odil" });
  const correct = () => api.call("POST", `credentials/${old.id}/corrections`, { credential: { subject: { name: "Odile" } } });
  await rpc("evm_setIntervalMining", 0);
  const { id, credentialId } = await correct();
  await eventually(() => rpc("txpool_status"), ({ pending }) => Number(pending) === 1);
  await assert.rejects(correct(), /being issued/);
  assert.equal(await api.verdict(old), "valid");
  await mineEachSecond();
  assert.equal((await api.outcome(id)).status, "succeeded");
  assert.deepEqual([await api.verdict(old), (await api.call("GET", `credentials/${old.id}`)).replacedBy], ["Credential Revoked", credentialId]);
  assert.equal((await api.outcome((await api.call("DELETE", `credentials/${old.id}`)).actionId)).status, "succeeded", "the old token is burnt");
});

test("a gap that a vanished transaction leaves before ours is filled", async () => {
  await rpc("evm_setIntervalMining", 0);
  const own = await chain.gas.connect(chain.provider).sendTransaction({ to: ZeroAddress });
  const { id } = await api.request(template, {});
  await eventually(() => rpc("txpool_status"), ({ pending }) => Number(pending) === 2);
  await rpc("anvil_dropAllTransactions");
  await mineEachSecond();
  const { data } = await api.outcome(id);
  assert.deepEqual([(await chain.provider.getTransaction(data.txId)).nonce, await chain.provider.getTransactionReceipt(own.hash)], [own.nonce + 1, null]);
});

test("200 concurrent issues end as 200 tokens, with the server killed and the node paused", async () => {
  const { template: busy, address } = await newTemplate();
  const issue = (n) => eventually(() => api.request(busy, { n }, undefined, { "Idempotency-Key": `n${n}` }).catch(() => null));
  const answers = Promise.all(Array.from({ length: 200 }, (_, n) => issue(n)));
  await eventually(() => mints(address), (logs) => logs.length > 0);
  await server.stop("SIGKILL");
  chain.signal("SIGSTOP");
  server = await startAttestry(settings);
  const ids = (await answers).map((answer) => answer.id);
  await eventually(async () => /not available/.test(await (await fetch(`${server.url}/health`)).text()));
  chain.signal("SIGCONT");

  const tokens = [];
  for (const id of ids) tokens.push(Number((await api.outcome(id)).data.token.tokenId));
  const logs = await mints(address);
  const sorted = (numbers) => numbers.toSorted((a, b) => a - b);
  assert.equal(logs.length, 200);
  assert.deepEqual(sorted(logs.map((log) => Number(log.topics[3]))), sorted(tokens));
  assert.ok(new Set(logs.map((log) => log.transactionHash)).size < 20, "mints share transactions");
});
