// Starts one server for all test files, and runs them one after another.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { installation, startAttestry } from "./processes.js";
import { needsShared, sharedPath } from "./shared.js";
import { makeCertificate } from "./sites.js";

const named = process.argv.slice(2);
const files = named.length > 0 ? named : readdirSync("test").map((name) => `test/${name}`);
const certificate = makeCertificate();
// Public test credentials name real hosts, whose documents the server gets from files.
const pinned = needsShared.skip ? {} : { ATTESTRY_PINNED_DOCUMENTS: ["contexts", "documents"].map((name) => sharedPath(`corpus/w3c/${name}`)).join() };
const server = await startAttestry(await installation({ ATTESTRY_OUTBOUND_CA: certificate, ATTESTRY_OUTBOUND_OFFLINE: "true", ...pinned }));
const tests = spawn(
  process.execPath,
  ["--import", "./support/loopback-only.js", "--test", "--test-concurrency=1", "--test-reporter=spec", ...files],
  { stdio: "inherit", env: { ...process.env, ATTESTRY_URL: server.url, NODE_EXTRA_CA_CERTS: certificate } },
);
const [status] = await once(tests, "exit");
await server.stop();
process.exit(status ?? 1);
