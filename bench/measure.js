// Measures with wrk, on loopback: 16 connections, warmed up first, every answer checked.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { API_KEY, scratchFolder } from "../interop/support/processes.js";

export const COURSE = { course: "Pottery", grade: "A" };
const CONNECTIONS = 16;
const ROUNDS = 7;
const SECONDS = 4;
const DRAIN_MILLIS = 400;
const folder = scratchFolder();

/** With `count`, the rows that were stored have to match the answers, but for those under way at the end. */
async function load({ url, method = "POST", file, expect, count }, seconds) {
  const before = await count?.();
  const headers = ["Content-Type: application/json", `X-API-KEY: ${API_KEY}`].flatMap((header) => ["-H", header]);
  const options = ["-t1", `-c${CONNECTIONS}`, `-d${seconds}s`, "--timeout", "20s", "-s", "load.lua", ...headers];
  const { stdout } = await promisify(execFile)("wrk", [...options, url, "--", method, file, expect, randomBytes(12).toString("hex")]);
  await setTimeout(DRAIN_MILLIS);
  const result = JSON.parse(stdout.split("RESULT ")[1]);
  assert.equal(result.bad, 0, `${result.bad} answers from ${url} were wrong`);
  if (count) {
    const unanswered = (await count()) - before - result.good;
    assert.ok(unanswered >= 0 && unanswered <= CONNECTIONS, `${unanswered} more rows than answers`);
  }
  return { rate: result.good / result.seconds, p99: result.p99 };
}

async function warmedUp(server) {
  const trials = [];
  for (const [name, { bodies = [undefined], paths, ...work }] of Object.entries(await server.works())) {
    const trial = { ...work, server, name, file: join(folder, `${server.name}-${name}`), runs: [] };
    writeFileSync(trial.file, (paths ?? bodies.map((body) => JSON.stringify(body) ?? "")).map((line) => `${line}\n`).join(""));
    await load(trial, trial.warmUp);
    trials.push(trial);
  }
  return trials;
}

/** Reports a trial, and gives its median rate. */
function summarise({ server, name, runs }) {
  const sorted = (figure) => runs.map((run) => Math.round(run[figure])).sort((one, other) => one - other);
  const [rates, p99s] = [sorted("rate"), sorted("p99")];
  const median = (figures) => figures[(ROUNDS - 1) / 2];
  report(`${server.name}: ${name}`, `${median(rates)} a second (${rates[0]} to ${rates.at(-1)}), p99 ${median(p99s)} ms (at most ${p99s.at(-1)})`);
  return median(rates);
}

/**
 * Gives each server's median rate of each of its works. They take turns in short runs, so that a
 * machine whose speed drifts treats all alike.
 */
export async function inRounds(servers) {
  const trials = [];
  for (const server of servers) trials.push(...(await warmedUp(server)));
  const before = await Promise.all(servers.map((server) => server.stored()));
  for (let round = 0; round < ROUNDS; round++) {
    for (const trial of trials) trial.runs.push(await load(trial, trial.server.seconds ?? SECONDS));
  }
  const rates = [];
  for (const [index, server] of servers.entries()) {
    report(`${server.name}: credentials stored`, `${before[index]} to ${await server.stored()}`);
    rates.push(Object.fromEntries(trials.filter((trial) => trial.server === server).map((trial) => [trial.name, summarise(trial)])));
  }
  return rates;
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
