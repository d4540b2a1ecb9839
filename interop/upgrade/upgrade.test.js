// A release stores one of everything, and today's jar is started on that data. RELEASE_JAR names the release.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Api, eventually } from "../support/api.js";
import { installation, QUICK_START, startAttestry } from "../support/processes.js";
import { storeAccess } from "./access.js";
import { assertSameAnswers, record } from "./answers.js";
import { leaveBatchUnderWay, storeFinishedBatch } from "./batches.js";
import { storeCredentials } from "./credentials.js";
import { DATABASES, emptyTables } from "./databases.js";
import { storeMisspeltName } from "./desk.js";
import { leaveChainWork, leaveJobs } from "./jobs.js";
import { startOutside } from "./outside.js";
import { storeFacts } from "./requests.js";

const release = process.env.RELEASE_JAR;

/** Each step stores something, may `keep` calls whose answers must stay, and gives its checks of the later server by name. */
async function fill(api, outside) {
  const calls = [];
  const keep = ({ key }, ...more) => calls.push(...more.map((call) => ({ ...(call.path && call), key, url: new URL(call.path ?? call, `${api.url}/api/v1-alpha1/`).href })));
  const checks = {};
  for (const step of [storeCredentials, storeAccess, storeFinishedBatch, storeFacts, storeMisspeltName]) Object.assign(checks, await step({ api, outside, keep }));
  await eventually(() => api.call("GET", "jobs?status=pending"), ({ items }) => items.length === 0);
  const answers = await record(api.url, calls);
  const unfinished = {};
  for (const step of [leaveChainWork, leaveJobs, leaveBatchUnderWay]) Object.assign(unfinished, await step({ api, outside }));
  return { "answers, verdicts and links are the same": () => assertSameAnswers(answers), ...unfinished, ...checks };
}

describe(`the data of ${release}`, { concurrency: true }, () => {
  for (const [name, open] of Object.entries(DATABASES)) {
    test(name, { concurrency: 1 }, async (context) => {
      const [database, outside] = [await open(release), await startOutside()];
      const settings = await installation({ ...database.settings, ...outside.settings });
      let server = await startAttestry(settings, QUICK_START, release);
      context.after(() => Promise.all([server.stop(), outside.stop()]));
      const checks = await fill(new Api(server.url), outside);
      await server.stop();
      assert.deepEqual(await emptyTables(database), [], "every table has a row");
      assert.deepEqual(await database.rows("select distinct kind from outbox order by 1"), ["batch", "chain", "key-revocation", "mail", "signature", "webhook"]);

      server = await startAttestry(settings);
      for (const [rule, check] of Object.entries(checks)) await context.test(rule, check);
    });
  }
});
