import assert from "node:assert/strict";
import { test } from "node:test";
import { API_KEY } from "../support/processes.js";
import { send } from "../support/raw.js";

const server = process.env.ATTESTRY_URL;
const MALFORMED = ["%", "%2", "%zz", "%-1", "%u00e9", "%E9t%E9"];

async function assertRefused(path, cause, request = { headers: { "X-API-KEY": API_KEY } }) {
  const { status, text } = await send(server, path, request);
  assert.equal(status, 400, path);
  assert.match(text, cause, path);
}

test("a malformed percent-escape in a path or a query gets a 400 that says where", async () => {
  for (const escape of MALFORMED) {
    for (const path of ["/api/v1-alpha1/credentials/", "/api/v2/userCredentials/", "/c/", "/admin/", "/assets/", "/"]) await assertRefused(path + escape, /path has .*percent-escape/);
    for (const path of ["/api/v1-alpha1/credentials/types?q=", "/api/unstable/credentials?", "/consent?flow="]) await assertRefused(path + escape, /query has .*percent-escape/);
  }
});

test("so does a path that the container cannot read", async () => {
  for (const path of ["/c/a%00b", "/c/a%5Cb", "/../admin", "/%2e%2e/admin"]) await assertRefused(path, /The URL's path must/);
});

test("in a form it names the field", async () => {
  for (const escape of MALFORMED) {
    await assertRefused("/verify", /field &quot;text&quot; has .*percent-escape/, { body: `a=1&text=${escape}`, headers: { "Content-Type": "application/x-www-form-urlencoded" } });
  }
});

test("an escaped percent sign is read once", async () => {
  const { status, text } = await send(server, "/api/v1-alpha1/credentials/100%25zz", { headers: { "X-API-KEY": API_KEY } });
  assert.deepEqual([status, JSON.parse(text).message], [404, 'There is no credential "100%zz"']);
});
