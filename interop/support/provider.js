// A stand-in for a provider's endpoint in front of anvil, with the habits of real nodes.
import { Transaction } from "ethers";
import { site } from "./sites.js";

export const SEND = "eth_sendRawTransaction";
export const result = (value) => [200, { jsonrpc: "2.0", id: 1, result: value }];
export const error = (message, { code = -32000, status = 200, data, headers } = {}) => [status, { jsonrpc: "2.0", id: 1, error: { code, message, data } }, headers];

/** `habit(call, forward)` may answer a call, or leave it to the chain. `sent` has each transaction that was offered. */
export async function provider(chain, login) {
  const endpoint = await site(async ({ headers, body }) => {
    if (headers.authorization !== `Basic ${Buffer.from(login).toString("base64")}`) return [401];
    const call = JSON.parse(body);
    front.methods.push(call.method);
    if (call.method === SEND) front.sent.push((call.transaction = Transaction.from(call.params[0])));
    const forward = async () => [200, await (await fetch(chain.url, { method: "POST", headers: { "Content-Type": "application/json" }, body })).json()];
    return (await front.habit(call, forward)) ?? forward();
  });
  const front = { port: endpoint.port, behave: (habit = () => {}) => Object.assign(front, { habit, methods: [], sent: [] }) };
  return front.behave();
}

export const costOf = (transaction) => transaction.gasLimit * (transaction.maxFeePerGas ?? transaction.gasPrice);

const ether = (wei) => (Number(wei) / 1e18).toFixed(2);

/** geth's --rpc.txfeecap, in wei. */
export function feeCap(cap, words = (cost) => `tx fee (${ether(cost)} ether) exceeds the configured cap (${ether(cap)} ether)`) {
  return ({ transaction }) => (transaction && costOf(transaction) > cap ? error(words(costOf(transaction))) : undefined);
}

/** Infura's free plan: 500 credits in any second, of which an estimate takes 300 and another call 80. */
export function freePlan(refusal = error("Too Many Requests", { code: 429, status: 429 })) {
  let spent = [];
  const habit = ({ method }) => {
    const credits = method === "eth_estimateGas" ? 300 : 80;
    spent = spent.filter(({ at }) => at > Date.now() - 1000);
    if (spent.reduce((sum, call) => sum + call.credits, credits) > 500) {
      habit.refusals++;
      return refusal;
    }
    spent.push({ at: Date.now(), credits });
  };
  return Object.assign(habit, { refusals: 0 });
}
