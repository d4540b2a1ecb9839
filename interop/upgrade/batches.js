// A batch that has finished, and one that is under way.
import assert from "node:assert/strict";
import { eventually } from "../support/api.js";

const ROWS = 6000;

async function startBatch(root, rows) {
  const api = await root.newProject();
  const url = `${api.url}/api/v1-alpha1/credentials/templates/${await api.template("courseCompletionExample")}/batches`;
  const answer = await fetch(url, { method: "POST", headers: { "X-API-KEY": api.key, "Content-Type": "text/csv" }, body: ["email,course,grade", ...rows].join("\n") });
  const path = `credentials/batches/${(await answer.json()).id}`;
  const until = (wanted) => eventually(() => api.call("GET", path), wanted);
  return { api, path, until, finished: () => until((batch) => batch.status !== "pending") };
}

export async function storeFinishedBatch({ api: root, keep }) {
  const { api, path, finished } = await startBatch(root, ["odile@example.com,Pottery,A", "no address,Pottery,B"]);
  const { issued, failed } = await finished();
  assert.deepEqual([issued, failed], [1, 1]);
  keep(api, path, `${path}/results.csv`, "credentials");
  return {};
}

/** The server has to be stopped right after this. */
export async function leaveBatchUnderWay({ api: root }) {
  const { api, until, finished } = await startBatch(root, Array.from({ length: ROWS }, (_, row) => `p${row}@example.com,Pottery,A`));
  await until((batch) => batch.issued > 0);
  return {
    async "a batch goes on, and issues each row once"() {
      assert.equal((await finished()).status, "succeeded");
      const holders = [];
      for (let cursor = ""; cursor !== null; ) {
        const page = await api.call("GET", `credentials?limit=100&cursor=${cursor}`);
        holders.push(...page.items.map((item) => item.holder));
        cursor = page.nextCursor;
      }
      assert.deepEqual([holders.length, new Set(holders).size], [ROWS, ROWS]);
    },
  };
}
