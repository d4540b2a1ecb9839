// Work that is left pending or failed, because everything outside is down.
import assert from "node:assert/strict";
import { Webhook } from "standardwebhooks";
import { Api, eventually, OPEN_SCHEMA } from "../support/api.js";

const WAITING = "waiting@example.com";

export async function leaveJobs({ api: root, outside }) {
  const api = await root.newProject();
  const type = await api.type(OPEN_SCHEMA);
  const jobs = async (status) => (await api.call("GET", `jobs?status=${status}`)).items;
  const retry = (job) => api.call("POST", `jobs/${job.id}/retry`);
  const { secret } = await api.call("POST", "webhooks", { url: `${outside.url}/flaky/hook` });
  const template = await api.template(type);

  outside.down = true;
  const issues = [await api.call("POST", `credentials/templates/${template}/vcs`, { recipient: `email:${WAITING}:base`, credential: { subject: {} }, sendNotification: true })];
  for (const folder of ["flaky", "refusing"]) issues.push(await api.request(await api.template(type, outside.signer(folder)), {}));
  const kinds = async (status) => [...new Set((await jobs(status)).filter((job) => job.error).map((job) => job.kind))].sort().join();
  await eventually(() => kinds("failed"), (now) => now === "signature");
  await eventually(() => kinds("pending"), (now) => now === "mail,signature,webhook");

  return {
    async "a failed signature goes through, and so do a pending one, mail and webhooks"() {
      assert.equal(await kinds("failed"), "signature");
      outside.down = false;
      await eventually(async () => {
        const left = [...(await jobs("failed")), ...(await jobs("pending"))];
        // One may finish by itself meanwhile.
        await Promise.allSettled(left.map(retry));
        return left;
      }, (left) => left.length === 0);
      const told = outside.messages.filter(({ path }) => path === "/flaky/hook").map(({ body, headers }) => new Webhook(secret).verify(body, headers).data.credential);
      for (const { id, credentialId } of issues) {
        assert.equal((await api.outcome(id)).status, "succeeded");
        assert.equal(await api.verdict(told.find((credential) => credential?.id === credentialId)), "valid");
      }
      assert.equal((await (await fetch(`${outside.linkMailedTo(WAITING)}?download=json`)).json()).id, issues[0].credentialId);
    },
  };
}

/** A mint that waits in the node's pool, and a burn and a deployment for which there is no gas. */
export async function leaveChainWork({ api: root, outside: { chain } }) {
  const api = new Api(root.url, (await root.call("POST", "projects", { name: "On chain", spendsGas: true })).apiKey);
  const type = await api.type(OPEN_SCHEMA);
  const template = () => api.template(type, {}, "polygon-amoy");
  const [minting, burning] = [await template(), await template()];
  await api.published(minting, {});
  const doomed = await api.published(burning, {});

  await chain.provider.send("evm_setAutomine", [false]);
  const mint = await api.request(minting, {});
  await eventually(() => chain.provider.send("txpool_status", []), (pool) => Number(pool.pending) > 0);
  await chain.fund(0n);
  const burn = (await api.call("DELETE", `credentials/${doomed.id}`)).actionId;
  const deployment = await template();
  await eventually(() => api.action(deployment), (action) => action.error);

  return {
    async "a sent mint is confirmed once, and a burn and a deployment are sent"() {
      await chain.fund(10n ** 22n);
      await chain.provider.send("evm_mine", []);
      await chain.provider.send("evm_setAutomine", [true]);
      for (const action of [mint.id, burn, deployment]) assert.equal((await api.outcome(action)).status, "succeeded");
      const { unencryptedCredential: credential } = await api.call("GET", `credentials/${mint.credentialId}`);
      assert.equal(await api.verdict(credential), "valid");
      const logs = await chain.provider.getLogs({ address: credential.nft.contractAddress, fromBlock: 0 });
      assert.equal(logs.filter((log) => log.topics[3] && BigInt(log.topics[3]) === BigInt(credential.nft.tokenId)).length, 1);
    },
  };
}
