import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { Api, eventually, OPEN_SCHEMA } from "../support/api.js";
import { adminOf } from "../support/browser.js";

/** A project whose one webhook is answered by `hook.answer`. */
async function listening(t, answer) {
  const api = await new Api().newProject();
  const template = await api.template(await api.type(OPEN_SCHEMA));
  const server = createServer(async (request, response) => {
    hook.messages.push(JSON.parse(await text(request)));
    hook.answer(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { id } = await api.call("POST", "webhooks", { url: `http://localhost:${server.address().port}/` });
  t.after(async () => {
    await api.call("DELETE", `webhooks/${id}`);
    server.close().closeAllConnections();
  });
  const items = async (path) => (await api.call("GET", path)).items;
  const hook = {
    api,
    answer,
    messages: [],
    issue: () => api.issue(template, {}),
    jobs: (status) => items(`jobs?status=${status}`),
    tries: (count) => eventually(() => items(`webhooks/${id}/deliveries`), (log) => log.length >= count),
  };
  return hook;
}

const status = (code, headers) => (response) => response.writeHead(code, headers).end();

test("a 2xx counts without its body, and the message says when it happened", async (t) => {
  const hook = await listening(t, (response) => response.writeHead(200).write("this answer never ends"));
  const before = Date.now();
  await hook.issue();
  const after = Date.now();
  assert.equal((await hook.tries(1))[0].status, "succeeded");
  const moment = Date.parse(hook.messages[0].timestamp);
  assert.ok(before <= moment && moment <= after, hook.messages[0].timestamp);
});

test("one try is one request, and no redirect is followed", async (t) => {
  const failures = [status(408), status(503, { "Retry-After": "0" }), status(307, { Location: "/" }), (response) => response.destroy()];
  for (const failure of failures) {
    const hook = await listening(t, status(204));
    await hook.issue();
    await hook.tries(1);
    hook.answer = (response) => ((hook.answer = status(204)), failure(response));
    await hook.issue();
    assert.equal((await hook.tries(2)).at(-2).status, "failed");
  }
});

test("Retry-After puts off the next try, and holds back other messages", async (t) => {
  const hour = 3600;
  const cases = [[429, "3600", hour], [503, new Date(Date.now() + 2 * hour * 1000).toUTCString(), 2 * hour], [503, "99999999999999999999", 24 * hour]];
  for (const [code, header, seconds] of cases) {
    const hook = await listening(t, status(code, { "Retry-After": header }));
    await hook.issue();
    const [{ triedAt }] = await hook.tries(1);
    const [job] = await hook.jobs("pending");
    const share = (Date.parse(job.nextTryAt) - Date.parse(triedAt)) / 1000 / seconds;
    assert.ok(share > 0.95 && share < 1.11, `${header}: ${share}`);
    await hook.issue();
    await eventually(() => hook.jobs("pending"), ([newest]) => Date.parse(newest.nextTryAt) > Date.now() + 60_000);
    assert.equal(hook.messages.length, 1);
  }
});

test("a receiver can ask for no further try", async (t) => {
  const hook = await listening(t, status(400, { "webhook-delivery": "abort-message" }));
  await hook.issue();
  await hook.tries(1);
  assert.match((await hook.jobs("failed"))[0].error, /400, and asked for no further try/);
});

test("410 Gone disables a webhook, until its message is tried again", async (t) => {
  const hook = await listening(t, status(410));
  await hook.issue();
  await hook.tries(1);
  await hook.issue();
  const [job, ...others] = await hook.jobs("failed");
  assert.deepEqual([others, await hook.jobs("pending"), hook.messages.length], [[], [], 1]);
  const disabledAt = async () => (await hook.api.call("GET", "webhooks")).items[0].disabledAt;
  assert.ok(Date.parse(await disabledAt()) >= Date.parse(job.createdAt));

  hook.answer = status(204);
  await hook.api.call("POST", `jobs/${job.id}/retry`);
  assert.equal(await disabledAt(), undefined);
  await hook.issue();
  assert.deepEqual((await hook.tries(3)).map((attempt) => attempt.status), ["succeeded", "succeeded", "failed"]);
});

test("a receiver can take a message and ask for no more, until the admin enables its webhook", async (t) => {
  const hook = await listening(t, status(200, { "webhook-delivery": "disable" }));
  await hook.issue();
  assert.equal((await hook.tries(1))[0].status, "succeeded");
  await hook.issue();
  assert.deepEqual([await hook.jobs("pending"), await hook.jobs("failed"), hook.messages.length], [[], [], 1]);

  const admin = await adminOf((await hook.api.call("GET", "project")).id);
  await admin.follow("Webhooks");
  await admin.sees("Its receiver asked for no more messages");
  await admin.look("webhook-disabled");
  await admin.press("Enable");
  await admin.sees("The webhook is enabled.");
  await hook.issue();
  assert.equal((await hook.tries(2))[0].status, "succeeded");
});
