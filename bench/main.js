import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Api } from "../interop/support/api.js";
import { API_KEY, freePort, installation, start, startAttestry } from "../interop/support/processes.js";
import { many, measure, report } from "./measure.js";
import { startPostgres } from "./postgres.js";

const wanted = (part) => process.argv.length === 2 || process.argv.includes(part);
const WARM_UP = Number(process.env.SECONDS_WARM_UP ?? 45);
const COURSE = { course: "Pottery", grade: "A" };
const postgres = await startPostgres();

async function timed(work) {
  const began = performance.now();
  return [await work(), (performance.now() - began) / 1000];
}

async function veramo() {
  await postgres.query("postgres", "create database veramo");
  const port = await freePort();
  const peer = await start(process.execPath, ["veramo.js", postgres.url("veramo"), port], "listening");
  const url = `http://127.0.0.1:${port}`;
  const subject = (digits) => ({ id: `did:pkh:eip155:1:0x${digits}`, ...COURSE });
  const count = () => postgres.query("veramo", "select count(*) from credential");
  await measure("Veramo: issue", { url: `${url}/issue`, bodies: [subject("UNIQUE")], expect: "proofValue", count }, WARM_UP / 3);
  const issue = () => fetch(`${url}/issue`, { method: "POST", body: JSON.stringify(subject(randomBytes(20).toString("hex"))) });
  const bodies = await many(1000, async () => ({ credential: await (await issue()).json() }));
  await measure("Veramo: verify", { url: `${url}/verify`, bodies, expect: '"verified":true' }, WARM_UP / 3);
  await peer.stop();
}

/** Starts a server, and gives what can be measured of it. */
async function attestry(name, settings, count) {
  const [server, seconds] = await timed(() => startAttestry(settings, (process.env.JAVA_OPTIONS ?? "").split(" ").filter(Boolean)));
  report(`${name}: start to ready`, `${seconds.toFixed(1)} s`);
  const api = new Api(server.url);
  const base = `${server.url}/api/v1-alpha1/credentials`;
  const template = (await api.call("GET", "credentials/templates")).items[0].id;
  const request = { recipient: "email:UNIQUE@example.com:polygon-amoy", credential: { subject: COURSE } };
  const facts = (phone) => [
    { type: "FullNameCredential", data: { firstName: "Odile", lastName: "Marsh" } },
    { type: "AddressCredential", data: { line1: "3 Thimble Row", city: "Eastwick", state: "WA", zipCode: "98000", country: "US" } },
    { type: "PhoneCredential", data: { phone } },
    { type: "BirthDateCredential", data: { birthDate: "1989-08-01" } },
    { type: "SsnCredential", data: { ssn: "000456789" } },
  ];
  let credentials, people;
  return {
    stop: server.stop,
    async rates(label, warmUp) {
      await measure(`${label}: issue`, { url: `${base}/templates/${template}/vcs`, bodies: [request], expect: "proofValue", count }, warmUp);
      credentials ??= await many(10_000, async (n) => ({ credential: await api.issue(template, COURSE, `email:v${n}@example.com`) }));
      await measure(`${label}: verify`, { url: `${base}/verify`, bodies: credentials, expect: '"isValid":true' }, Math.ceil(warmUp / 2));
      people ??= await many(2000, async (n) => {
        const phone = `+1503555${String(n).padStart(4, "0")}`;
        await api.verified("POST", "credentials", { phone, credentials: facts(phone) });
        return { phone };
      });
      await measure(`${label}: resolve`, { url: `${server.url}/api/v2/1-click`, bodies: people, expect: '"ssn":"000456789"' }, warmUp);
      await measure(`${label}: first page of a list`, { url: base, method: "GET", expect: "nextCursor" }, Math.ceil(warmUp / 4));
    },
    async batch(rows) {
      const lines = Array.from({ length: rows }, (_, n) => `b${rows}-${n}@example.com,Pottery,A\n`);
      const before = await count?.();
      const [tally, took] = await timed(async () => {
        const headers = { "X-API-KEY": API_KEY, "Content-Type": "text/csv" };
        let now = await (await fetch(`${base}/templates/${template}/batches`, { method: "POST", headers, body: `email,course,grade\n${lines.join("")}` })).json();
        while (now.status === "pending") now = await setTimeout(1000).then(() => api.call("GET", `credentials/batches/${now.id}`));
        return now;
      });
      assert.equal(tally.issued, rows);
      if (count) assert.equal((await count()) - before, rows);
      report(`${name}: CSV batch of ${rows}`, `${Math.round(rows / took)} a second, upload included`);
    },
    async issued() {
      const metrics = await (await fetch(`${server.url}/metrics`, { headers: { "X-API-KEY": API_KEY } })).text();
      return Number(/^attestry_credentials_issued_total (.*)/m.exec(metrics)[1]);
    },
  };
}

async function onPostgres() {
  await postgres.query("postgres", "create database attestry");
  const count = () => postgres.query("attestry", "select count(*) from credential");
  const database = { ATTESTRY_DB_URL: `jdbc:postgresql://127.0.0.1:${postgres.port}/attestry`, ATTESTRY_DB_USER: "postgres" };
  const server = await attestry("PostgreSQL", await installation({ ...database, ATTESTRY_MASTER_KEY: randomBytes(32).toString("base64") }), count);
  await server.batch(100_000);
  await server.rates("PostgreSQL", WARM_UP);
  report("PostgreSQL: credentials stored", await count());
  if (wanted("million")) {
    await server.batch(1_000_000);
    await server.rates("Past 1,000,000", Math.ceil(WARM_UP / 4));
    report("PostgreSQL: bytes for each credential", Math.round((await postgres.query("attestry", "select pg_total_relation_size('credential')")) / (await count())));
  }
  await server.stop();
}

async function onH2() {
  const settings = await installation();
  const server = await attestry("H2", settings);
  await server.batch(100_000);
  await server.rates("H2", WARM_UP);
  const perCredential = async () => Math.round(statSync(join(settings.ATTESTRY_DATA_DIR, "attestry.mv.db")).size / (await server.issued()));
  report("H2: bytes for each credential, at once", await perCredential());
  await setTimeout(WARM_UP * 1000);
  report(`H2: the same after ${WARM_UP} idle seconds`, await perCredential());
  await server.stop();
}

if (wanted("veramo")) await veramo();
if (wanted("postgresql") || wanted("million")) await onPostgres();
if (wanted("h2")) await onH2();
