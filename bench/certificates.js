// Diplomas with a logo, a badge and a signature: as PDFs one by one, and as a batch's zip.
// Run as `node bench/certificates.js [rows]`. It starts the built jar on H2, with config/jvm.options.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createWriteStream, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Api, eventually, OPEN_SCHEMA } from "../interop/support/api.js";
import { API_KEY, installation, JVM_OPTIONS, ofJdk, scratchFolder, startAttestry } from "../interop/support/processes.js";
import { COURSE, many, report } from "./measure.js";

const ROWS = Number(process.argv[2] ?? 10_000);
assert.ok(Number.isInteger(ROWS) && ROWS >= 10, "the argument is the number of rows, at least 10");
const WARM_UP_ROUNDS = 3;
const ROUNDS = 5;
const PER_ROUND = Math.ceil(ROWS / 10);
const LEAST_RATE = 50;
const MIB = 2 ** 20;
const headers = { "X-API-KEY": API_KEY };

async function batchOfDiplomas(api) {
  const display = { layout: "diploma", signatory: { name: "Wren Okafor", role: "Head of School" } };
  const metadata = { name: "Wheel-Thrown Pottery", description: "For twelve weeks of throwing, glazing and firing." };
  const { id } = await api.call("POST", "credentials/templates", { metadata, chain: "base", credentials: { type: await api.type(OPEN_SCHEMA) }, display });
  for (const name of ["logo", "badge", "signature"]) {
    const path = name === "logo" ? "project/logo" : `credentials/templates/${id}/images/${name}`;
    const image = readFileSync(new URL(`../interop/support/images/${name}.svg`, import.meta.url));
    assert.equal((await api.send("PUT", path, image, "image/svg+xml")).status, 200);
  }
  const row = (_, n) => JSON.stringify({ recipient: `email:c${n}@example.com`, credential: { subject: { name: `Odile Marsh ${n.toString(36)}`, ...COURSE } } });
  const { body } = await api.send("POST", `credentials/templates/${id}/batches`, Array.from({ length: ROWS }, row).join("\n"), "application/x-ndjson");
  assert.equal((await eventually(() => api.call("GET", `credentials/batches/${body.id}`), (batch) => batch.status !== "pending")).issued, ROWS);
  return `${api.url}/api/v1-alpha1/credentials/batches/${body.id}`;
}

/** Gives the size of one. No credential is asked for twice. */
async function measurePdfs(url, ids) {
  const rates = [];
  let size;
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    const began = performance.now();
    await many(PER_ROUND, async (n) => {
      const answer = await fetch(`${url}/api/v1-alpha1/credentials/${ids[(round * PER_ROUND + n) % ids.length]}/as/pdf`, { headers });
      const pdf = Buffer.from(await answer.arrayBuffer());
      assert.ok(answer.ok && pdf.includes("credential.json") && pdf.subarray(-8).includes("%%EOF"), String(pdf.subarray(0, 200)));
      size = pdf.length;
    });
    rates.push(Math.round((1000 * PER_ROUND) / (performance.now() - began)));
  }
  const sorted = rates.slice(WARM_UP_ROUNDS).sort((one, other) => one - other);
  const median = sorted[(ROUNDS - 1) / 2];
  report(`Certificates: PDFs of ${Math.round(size / 1024)} KiB`, `${median} a second (${sorted[0]} to ${sorted.at(-1)}); the target of ${LEAST_RATE} is ${median >= LEAST_RATE ? "met" : "MISSED"}`);
  return size;
}

/** What survives a full collection, in MiB. */
function liveHeap(pid) {
  const histogram = execFileSync(ofJdk("jcmd"), [String(pid), "GC.class_histogram"], { encoding: "utf8", maxBuffer: 64 * MIB });
  return Math.round(/Total +\d+ +(\d+)/.exec(histogram)[1] / MIB);
}

async function measureZip(batch, pid, pdfSize) {
  const file = join(scratchFolder(), "certificates.zip");
  const before = liveHeap(pid);
  const began = performance.now();
  let nearTheEnd;
  async function* watched(chunks) {
    let received = 0;
    for await (const chunk of chunks) {
      received += chunk.length;
      if (received > 0.9 * ROWS * pdfSize) nearTheEnd ??= liveHeap(pid);
      yield chunk;
    }
  }
  await pipeline((await fetch(`${batch}/certificates.zip`, { headers })).body, watched, createWriteStream(file));
  const seconds = (performance.now() - began) / 1000;
  assert.equal(execFileSync("unzip", ["-t", file], { encoding: "utf8", maxBuffer: 64 * MIB }).match(/\.pdf +OK/g).length, ROWS);
  report(`Certificates: zip of ${ROWS}`, `${seconds.toFixed(1)} s, ${Math.round(ROWS / seconds)} a second, ${Math.round(statSync(file).size / MIB)} MiB`);
  report("Certificates: live heap", `${before} MiB before the zip, ${nearTheEnd} MiB at nine tenths of it`);
}

const { url, stop, pid } = await startAttestry(await installation(), [JVM_OPTIONS, "-XX:+ExitOnOutOfMemoryError"]);
const batch = await batchOfDiplomas(new Api(url));
const ids = (await (await fetch(`${batch}/results.csv`, { headers })).text()).match(/urn:uuid:[\w-]+/g);
await measureZip(batch, pid, await measurePdfs(url, ids));
await stop();
