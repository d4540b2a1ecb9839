// A local EVM chain with the id of polygon-amoy.
import { fileURLToPath } from "node:url";
import { JsonRpcProvider, Wallet } from "ethers";
import { freePort, start } from "./processes.js";

const PLATFORM = `${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
const ANVIL = fileURLToPath(new URL(`../node_modules/@foundry-rs/anvil-${PLATFORM}/bin/anvil`, import.meta.url));

export async function startChain() {
  const port = await freePort();
  const node = await start(ANVIL, ["--host", "127.0.0.1", "--port", port, "--chain-id", "80002"], "Listening on");
  const url = `http://127.0.0.1:${port}`;
  const provider = new JsonRpcProvider(url, 80002, { staticNetwork: true, cacheTimeout: -1 });
  const gas = Wallet.createRandom();
  const fund = (wei) => provider.send("anvil_setBalance", [gas.address, `0x${wei.toString(16)}`]);
  await fund(10n ** 22n);
  const settings = { ATTESTRY_CHAIN_POLYGON_AMOY_RPC: url, ATTESTRY_CHAIN_POLYGON_AMOY_KEY: gas.privateKey };
  return { ...node, url, provider, gas, fund, settings };
}
