// Runs the test files in two lanes, since one keeps two cores half idle. Each lane has a server, which its files use in turn.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { text } from "node:stream/consumers";
import { installation, startAttestry } from "./processes.js";
import { needsShared, sharedPath } from "./shared.js";
import { makeCertificate } from "./sites.js";

const LANES = 2;
const named = process.argv.slice(2);
const waiting = named.length > 0 ? named : readdirSync("test").map((name) => `test/${name}`);
const certificate = makeCertificate();
// Public test credentials name real hosts, whose documents the server gets from files.
const pinned = needsShared.skip ? {} : { ATTESTRY_PINNED_DOCUMENTS: ["contexts", "documents"].map((name) => sharedPath(`corpus/w3c/${name}`)).join() };
const failed = [];

/** Prints a file's report once it is whole, so that the lanes' lines do not mix. */
async function run(file, { url }) {
  const tests = spawn(process.execPath, ["--import", "./support/loopback-only.js", "--test", "--test-reporter=spec", file], {
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, ATTESTRY_URL: url, NODE_EXTRA_CA_CERTS: certificate },
  });
  const [report, [status]] = await Promise.all([text(tests.stdout), once(tests, "exit")]);
  console.log(`# ${file}\n${report}`);
  if (status !== 0) failed.push(file);
}

async function lane() {
  const server = await startAttestry(await installation({ ATTESTRY_OUTBOUND_CA: certificate, ATTESTRY_OUTBOUND_OFFLINE: "true", ...pinned }));
  while (waiting.length > 0) await run(waiting.shift(), server);
  await server.stop();
}

const count = waiting.length;
await Promise.all(Array.from({ length: Math.min(LANES, count) }, lane));
console.log(failed.length > 0 ? `Failed: ${failed.join(", ")}` : `All ${count} test files pass.`);
process.exitCode = failed.length > 0 ? 1 : 0;
