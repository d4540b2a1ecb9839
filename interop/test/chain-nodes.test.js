import assert from "node:assert/strict";
import { after, beforeEach, test } from "node:test";
import { id as keccakOfText, parseEther, toQuantity, ZeroAddress, ZeroHash } from "ethers";
import { Api, eventually, OPEN_SCHEMA } from "../support/api.js";
import { startChain } from "../support/chain.js";
import { installation, startAttestry } from "../support/processes.js";
import { costOf, error, feeCap, freePlan, provider, result, SEND } from "../support/provider.js";
import { foreignCredential } from "../support/tokens.js";

const GWEI = 10n ** 9n;
const URL_KEY = "0123456789abcdef0123456789abcdef";
const chain = await startChain();
const node = await provider(chain, "ops:pä@ss");
const server = await startAttestry(
  await installation({
    ...chain.settings,
    ATTESTRY_CHAIN_POLYGON_AMOY_RPC: `http://ops:p%C3%A4%40ss@127.0.0.1:${node.port}/v3/${URL_KEY}`,
    ATTESTRY_CHAIN_POLYGON_AMOY_REPLACE_AFTER_SECONDS: "3600",
  }),
);
after(() => Promise.all([server.stop(), chain.stop()]));

const api = new Api(server.url);
const rpc = (method, ...params) => chain.provider.send(method, params);
const type = await api.type(OPEN_SCHEMA);
const orderTemplate = () => api.template(type, {}, "polygon-amoy");
const nonce = () => chain.provider.getTransactionCount(chain.gas.address);
const health = async () => (await fetch(`${server.url}/health`)).text();
const trouble = (reason) => eventually(health, (text) => reason.test(text));
const offered = (method, count) => eventually(() => node.methods.filter((name) => name === method).length >= count);

async function gasCosts(gwei) {
  await rpc("anvil_setNextBlockBaseFeePerGas", toQuantity(gwei * GWEI));
  await rpc("evm_mine");
}

async function succeeded(id) {
  const action = await api.outcome(id);
  assert.equal(action.status, "succeeded", action.error);
  return action.data;
}

/** Each action names the transaction in which its token was really minted. */
async function minted(requests) {
  for (const { id } of requests) {
    const { txId, token } = await succeeded(id);
    const { logs } = await chain.provider.getTransactionReceipt(txId);
    const own = logs.filter(({ topics }) => topics[0] === keccakOfText("Transfer(address,address,uint256)") && topics[1] === ZeroHash && BigInt(topics[3]) === BigInt(token.tokenId));
    assert.equal(own.length, 1);
  }
}

const template = await orderTemplate();
await succeeded(template);
const mint = async () => minted([await api.request(template, {})]);

/** Orders that have gathered while the node was down, and so go into one transaction if they fit. */
async function gathered(count) {
  node.behave(() => [502]);
  const requests = await Promise.all(Array.from({ length: count }, () => api.request(template, {})));
  await trouble(/answered 502/);
  await eventually(() => api.call("GET", "jobs?status=pending"), (jobs) => jobs.items.length === 0);
  return requests;
}

/** Answers the first call of a method in its own way. */
function firstTime(wanted, answer) {
  let done = false;
  return (call, forward) => (call.method === wanted && !done ? ((done = true), answer(call, forward)) : undefined);
}

beforeEach(async () => {
  node.behave();
  await gasCosts(1n);
});

test("a mint takes eight calls, besides the two that an idle chain gets each minute too", async () => {
  await mint();
  const own = node.methods.filter((name) => !["eth_chainId", "eth_getBalance"].includes(name));
  assert.ok(own.length <= 8, own.join());
});

test("at a high price, fewer are minted at once, to stay under the usual fee cap", async () => {
  const requests = await gathered(40);
  await gasCosts(400n);
  node.behave(feeCap(parseEther("1")));
  await minted(requests);
  assert.ok(node.sent.length > 1 && node.sent.every((sent) => costOf(sent) <= parseEther("1")));
});

test("an account that cannot put up the most that all may cost mints fewer at once", async () => {
  const requests = await gathered(20);
  await chain.fund(parseEther("0.003"));
  node.behave();
  await minted(requests);
  await chain.fund(parseEther("10000"));
  assert.ok(node.sent.length > 1);
});

test("a transaction that is too large for the node is halved until it is taken", async () => {
  const requests = await gathered(10);
  node.behave(({ transaction }) => (transaction?.gasLimit > 300_000n ? error("Transaction gas limit cap exceeded", { code: -32005 }) : undefined));
  await minted(requests);
  assert.ok(node.sent[0].gasLimit > 300_000n);
});

test("under a rate limit, work is slower but goes on", async () => {
  for (const refusal of [undefined, error("project ID request rate exceeded", { code: -32005, data: { rate: { backoff_seconds: 1 } } })]) {
    const plan = freePlan(refusal);
    node.behave(plan);
    const fresh = await orderTemplate();
    await minted(await Promise.all([fresh, fresh, template].map((from) => api.request(from, {}))));
    assert.ok(plan.refusals > 0);
  }
});

test("the verifier waits for a rate limit, and says so if the pause is too long", async () => {
  const { nft } = await api.published(template, {});
  const theirs = await foreignCredential(nft);
  const verdict = () => api.verdict(theirs);

  const plan = freePlan([429]);
  node.behave(plan);
  assert.deepEqual(await Promise.all(Array.from({ length: 12 }, verdict)), Array(12).fill("valid"));
  assert.ok(plan.refusals > 0);
  node.behave(firstTime("eth_call", () => error("execution reverted: ERC721: invalid token ID", { code: 3, status: 400 })));
  assert.equal(await verdict(), "Credential Revoked");
  node.behave(firstTime("eth_call", () => [429, {}, { "Retry-After": "12" }]));
  assert.match(await verdict(), /^Status Unknown.*rate limit/);
  await mint();
});

test("a stale count is mended without waiting, for a mint and for a contract", async () => {
  for (const work of [mint, async () => succeeded(await orderTemplate())]) {
    const before = await nonce();
    node.behave(firstTime("eth_getTransactionCount", () => result(toQuantity(before - 1))));
    await work();
    assert.deepEqual([node.sent.map((sent) => sent.nonce), await nonce()], [[before - 1, before], before + 1]);
  }
});

test("a transaction that was mined is not made again, though the node denies it for a while", async () => {
  for (const work of [mint, async () => succeeded(await orderTemplate())]) {
    const before = await nonce();
    const denials = [result(null), error("transaction indexing is in progress"), result(null)];
    node.behave(async ({ method }, forward) => {
      if (method === SEND) return (await forward(), error("nonce too low"));
      return method === "eth_getTransactionReceipt" ? denials.pop() : undefined;
    });
    await work();
    assert.deepEqual([denials, await nonce()], [[], before + 1]);
  }
});

test("already known means sent", async () => {
  await rpc("evm_setAutomine", false);
  node.behave(async ({ method }, forward) => (method === SEND ? (await forward(), error("already known", { status: 400 })) : undefined));
  const request = await api.request(template, {});
  await offered("eth_getTransactionCount", 3);
  assert.deepEqual([(await api.action(request.id)).error, node.sent.length > 0], [undefined, true]);
  await rpc("evm_setAutomine", true);
  await rpc("evm_mine");
  await minted([request]);
});

test("a nonce that the operator's own transaction holds is left to it", async () => {
  await rpc("evm_setAutomine", false);
  const before = await nonce();
  const own = await chain.gas.connect(chain.provider).sendTransaction({ to: ZeroAddress, maxFeePerGas: 90n * GWEI, maxPriorityFeePerGas: 50n * GWEI });
  node.behave(firstTime("eth_getTransactionCount", () => result(toQuantity(before))));
  const request = await api.request(template, {});
  await offered(SEND, 2);
  await rpc("evm_setAutomine", true);
  await rpc("evm_mine");
  await minted([request]);
  assert.equal((await own.wait()).status, 1);
});

test("a node without eth_maxPriorityFeePerGas, and a chain without EIP-1559", async () => {
  node.behave(({ method }) => (method === "eth_maxPriorityFeePerGas" ? error("Method not found", { code: -32601, status: 404 }) : undefined));
  await mint();
  node.behave(async ({ method }, forward) => (method === "eth_getBlockByNumber" ? result({ ...(await forward())[1].result, baseFeePerGas: undefined }) : undefined));
  await mint();
  assert.deepEqual(node.sent.map((sent) => [sent.type, sent.chainId]), [[0, 80002n]]);
});

test("a refusal is shown without the URL's key, and lacking funds for an L1 fee is named", async () => {
  node.behave(({ method }) => (method === SEND ? error(`key ${URL_KEY} may not send`, { status: 403 }) : undefined));
  const request = await api.request(template, {});
  await trouble(/key \*\*\* may not send/);
  node.behave(({ method }) => (method === SEND ? error("insufficient funds for l1fee + gas * price + value") : undefined));
  await trouble(/too little funds/);
  node.behave();
  await minted([request]);
});

// From here on, the server learns rules that it keeps for a while.

test("a tip that is too low is raised, whether or not the node names its minimum", async () => {
  const lowTip = ({ method }) => (method === "eth_maxPriorityFeePerGas" ? result(toQuantity(GWEI)) : undefined);
  for (const words of ["Gas price below configured minimum gas price", `transaction underpriced: gas tip cap ${GWEI}, minimum needed ${3n * GWEI}`]) {
    node.behave((call) => (call.transaction?.maxPriorityFeePerGas < 3n * GWEI ? error(words) : lowTip(call)));
    await mint();
    assert.deepEqual([node.sent[0].maxPriorityFeePerGas, new Set(node.sent.map((sent) => sent.nonce)).size], [GWEI, 1]);
  }
  node.behave(lowTip);
  await mint();
  assert.deepEqual(node.sent.map((sent) => sent.maxPriorityFeePerGas), [3n * GWEI]);
});

test("a contract that cannot fit under the cap makes way for mints, and is made once gas is cheap", async () => {
  const before = await nonce();
  await gasCosts(200n);
  node.behave(feeCap(parseEther("0.1")));
  const waiting = await orderTemplate();
  await trouble(/cap/);
  await mint();
  assert.deepEqual([(await api.action(waiting)).status, await nonce()], ["pending", before + 2]);
  await gasCosts(1n);
  await minted([await api.request(waiting, {})]);
  assert.equal(await nonce(), before + 4);
});

test("a cap that is lower than usual is learnt, whether or not the node names it", async () => {
  for (const habit of [feeCap(parseEther("0.05")), feeCap(parseEther("0.02"), () => "Transaction fee cap exceeded")]) {
    const requests = await gathered(12);
    await gasCosts(100n);
    const before = await nonce();
    node.behave(habit);
    await minted(requests);
    assert.deepEqual(node.sent.slice(0, 2).map((sent) => sent.nonce), [before, before]);
  }
});

test("a mint that was refused as over the cap is priced anew once gas is cheap", async () => {
  const before = await nonce();
  await gasCosts(150n);
  node.behave(feeCap(parseEther("0.01")));
  const request = await api.request(template, {});
  await trouble(/exceeds the configured cap \(0.01 ether/);
  await gasCosts(1n);
  await minted([request]);
  assert.deepEqual([new Set(node.sent.map((sent) => sent.nonce)), await nonce()], [new Set([before]), before + 1]);
});

test("if a refused version is mined after all, it counts for all that it carried", async () => {
  const requests = await gathered(8);
  const before = await nonce();
  node.behave(firstTime(SEND, async (call, forward) => (await forward(), error("Transaction fee cap exceeded"))));
  await minted(requests);
  assert.equal(await nonce(), before + 1);
});
