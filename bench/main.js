// What is measured, and in which order. The method is in docs/performance.md.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { startPostgres } from "../interop/support/postgres.js";
import { installation } from "../interop/support/processes.js";
import { startServer } from "./attestry.js";
import { inRounds, report } from "./measure.js";
import { startPeer } from "./peer.js";
import { startLibraries } from "./renditions.js";
import { BEHIND_A_PROXY, measureWallets } from "./wallets.js";

const wanted = (part) => process.argv.length === 2 || process.argv.includes(part);
const IDLE_SECONDS = 45;
for (const part of process.argv.slice(2)) assert.match(part, /^(postgresql|million|h2|formats|wallets|certificates|search|release)$/);

function target(name, ratio, least) {
  report(name, `${ratio.toFixed(2)} times; the target of ${least} is ${ratio >= least ? "met" : "MISSED"}`);
}

async function onPostgres(postgres, name, database, jar, more) {
  await postgres.query("postgres", `create database ${database}`);
  const settings = await installation({
    ATTESTRY_DB_URL: `jdbc:postgresql://127.0.0.1:${postgres.port}/${database}`,
    ATTESTRY_DB_USER: "postgres",
    ATTESTRY_MASTER_KEY: randomBytes(32).toString("base64"),
    ...more,
  });
  return startServer(name, settings, () => postgres.query(database, "select count(*) from credential"), jar);
}

async function besideVeramo() {
  const postgres = await startPostgres();
  const large = wanted("million") ? await onPostgres(postgres, "Million", "large") : undefined;
  await large?.batch(1_000_000);
  const small = await onPostgres(postgres, "PostgreSQL", "small");
  const veramo = await startPeer(postgres);
  const [peer, ours, grown] = await inRounds([veramo, small, large].filter(Boolean));
  const batch = await small.batch(100_000);

  target("Issue, to Veramo's", ours.issue / peer.issue, 7);
  target("Verify, to Veramo's", ours.verify / peer.verify, 12);
  target("Batch, to Veramo's issue", batch / peer.issue, 15);
  target("Resolve, to our issue", ours.resolve / ours.issue, 1);
  if (large) {
    for (const work of Object.keys(ours)) target(`Million: ${work}, to the smaller store's`, grown[work] / ours[work], 0.8);
    const bytes = await postgres.query("large", "select pg_total_relation_size('credential')");
    report("Million: bytes for each credential", Math.round(bytes / (await large.stored())));
  }
  await Promise.all([veramo.stop(), small.stop(), large?.stop()]);
}

async function besideLibraries() {
  const postgres = await startPostgres();
  const servers = [await startLibraries(postgres), await onPostgres(postgres, "Formats", "formats")];
  const [peer, ours] = await inRounds([servers[0], { ...servers[1], works: servers[1].formatWorks }]);
  for (const work of Object.keys(ours)) target(`${work}, to the libraries'`, ours[work] / peer[work], 0.5);
  await Promise.all(servers.map((server) => server.stop()));
}

async function withWallets() {
  const postgres = await startPostgres();
  const server = await onPostgres(postgres, "Wallets", "wallets", undefined, BEHIND_A_PROXY);
  await measureWallets(server, () => postgres.query("wallets", "select count(*) from wallet_copy"));
  await server.stop();
}

async function besideRelease() {
  const release = readFileSync("../promises/releases.txt", "utf8").trim().split("\n").at(-1);
  const jar = execFileSync("../promises/jar", [release], { encoding: "utf8" }).trim();
  const postgres = await startPostgres();
  const servers = [await onPostgres(postgres, "Release", "release", jar), await onPostgres(postgres, "Today", "today")];
  const [before, now] = await inRounds(servers.map((server) => ({ ...server, works: server.recordWorks })));
  for (const work of Object.keys(now)) target(`${work}, to the release's`, now[work] / before[work], 0.95);
  await Promise.all(servers.map((server) => server.stop()));
}

async function onH2() {
  const settings = await installation();
  const server = await startServer("H2", settings);
  await inRounds([server]);
  await server.batch(100_000);
  const perCredential = async () => Math.round(statSync(join(settings.ATTESTRY_DATA_DIR, "attestry.mv.db")).size / (await server.stored()));
  report("H2: bytes for each credential, at once", await perCredential());
  await setTimeout(IDLE_SECONDS * 1000);
  report(`H2: the same after ${IDLE_SECONDS} idle seconds`, await perCredential());
  await server.stop();
}

if (wanted("postgresql") || wanted("million")) await besideVeramo();
if (wanted("formats")) await besideLibraries();
if (wanted("wallets")) await withWallets();
// These two also run alone, with a size as their argument.
for (const part of ["certificates", "search"].filter(wanted)) execFileSync(process.execPath, [`${part}.js`], { stdio: "inherit" });
if (wanted("release")) await besideRelease();
if (wanted("h2")) await onH2();
