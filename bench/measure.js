// One measurement with wrk, on loopback: 16 connections, warmed up first, every answer checked.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { API_KEY, scratchFolder } from "../interop/support/processes.js";

export const CONNECTIONS = 16;
const SECONDS = Number(process.env.SECONDS_MEASURED ?? 10);
const file = join(scratchFolder(), "bodies");

async function load({ url, method = "POST", expect }, seconds) {
  const headers = ["Content-Type: application/json", `X-API-KEY: ${API_KEY}`].flatMap((header) => ["-H", header]);
  const options = ["-t1", `-c${CONNECTIONS}`, `-d${seconds}s`, "--timeout", "20s", "-s", "load.lua", ...headers];
  const { stdout } = await promisify(execFile)("wrk", [...options, url, "--", method, file, expect, randomBytes(12).toString("hex")]);
  const result = JSON.parse(stdout.split("RESULT ")[1]);
  assert.equal(result.bad, 0, `${result.bad} answers from ${url} were wrong`);
  return result;
}

/** With `count`, the rows that were stored have to match the answers, but for those under way when a run ends. */
export async function measure(name, work, warmUp) {
  writeFileSync(file, (work.bodies ?? [undefined]).map((body) => `${JSON.stringify(body) ?? ""}\n`).join(""));
  const before = await work.count?.();
  const warm = await load(work, warmUp);
  const { good, seconds, p99 } = await load(work, SECONDS);
  if (work.count) {
    const unanswered = (await work.count()) - before - good - warm.good;
    assert.ok(unanswered >= 0 && unanswered <= 2 * CONNECTIONS, `${unanswered} more rows than answers`);
  }
  report(name, `${Math.round(good / seconds)} a second, p99 ${p99.toFixed(1)} ms`);
  return good / seconds;
}

export const report = (name, figure) => console.log(name.padEnd(44), figure);

/** Makes things side by side, as many at once as there are connections. */
export async function many(count, make) {
  const made = [];
  let next = 0;
  const worker = async () => {
    while (next < count) made.push(await make(next++));
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, worker));
  return made;
}
