// Starts attestry.jar, and gives the work that it is measured by.
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { Api } from "../interop/support/api.js";
import { API_KEY, JVM_OPTIONS, startAttestry } from "../interop/support/processes.js";
import { COURSE, many, report } from "./measure.js";
import { RECORDS, renditionWorks } from "./renditions.js";

const OPTIONS = [JVM_OPTIONS, ...(process.env.JAVA_OPTIONS?.match(/\S+/g) ?? [])];
const PEOPLE = 5000;
const SSN = "000456789";

const facts = (phone) => [
  { type: "FullNameCredential", data: { firstName: "Odile", lastName: "Marsh" } },
  { type: "AddressCredential", data: { line1: "3 Thimble Row", city: "Eastwick", state: "WA", zipCode: "98000", country: "US" } },
  { type: "PhoneCredential", data: { phone } },
  { type: "BirthDateCredential", data: { birthDate: "1989-08-01" } },
  { type: "SsnCredential", data: { ssn: SSN } },
];

async function timed(work) {
  const began = performance.now();
  return [await work(), (performance.now() - began) / 1000];
}

/** `count` gives the rows of credentials, where the database can be read from outside. `jar` is today's by default. */
export async function startServer(name, settings, count, jar) {
  const [{ url, stop }, seconds] = await timed(() => startAttestry(settings, OPTIONS, jar));
  report(`${name}: start to ready`, `${seconds.toFixed(1)} s`);
  const api = new Api(url);
  const base = `${url}/api/v1-alpha1/credentials`;
  const template = (await api.call("GET", "credentials/templates")).items[0].id;

  async function recordWorks() {
    const request = { recipient: "email:UNIQUE@example.com:polygon-amoy", credential: { subject: COURSE } };
    const credentials = await many(10_000, async (n) => ({ credential: await api.issue(template, COURSE, `email:v${n}@example.com`) }));
    return {
      verify: { url: `${base}/verify`, bodies: credentials, expect: '"isValid":true', warmUp: 25 },
      issue: { url: `${base}/templates/${template}/vcs`, bodies: [request], expect: "proofValue", count, warmUp: 20 },
    };
  }

  async function works() {
    const people = await many(PEOPLE, async (n) => {
      const phone = `+1503555${String(n).padStart(4, "0")}`;
      await api.verified("POST", "credentials", { phone, credentials: facts(phone) });
      return { phone };
    });
    return {
      ...(await recordWorks()),
      resolve: { url: `${url}/api/v2/1-click`, bodies: people, expect: `"ssn":"${SSN}"`, warmUp: 25 },
      list: { url: base, method: "GET", expect: "nextCursor", warmUp: 10 },
    };
  }

  async function formatWorks() {
    const ids = await many(RECORDS, async (n) => (await api.issue(template, COURSE, `email:r${n}@example.com`)).id);
    const paths = { make: (id, format) => `/api/v1-alpha1/credentials/${id}/as/${format}`, verify: () => "/api/v1-alpha1/credentials/verify" };
    return renditionWorks(url, ids, paths, { "X-API-KEY": API_KEY }, 25);
  }

  async function batch(rows) {
    const lines = Array.from({ length: rows }, (_, n) => `b${n}@example.com,Pottery,A\n`);
    const before = await stored();
    const [tally, took] = await timed(async () => {
      const upload = { method: "POST", headers: { "X-API-KEY": API_KEY, "Content-Type": "text/csv" }, body: `email,course,grade\n${lines.join("")}` };
      let now = await (await fetch(`${base}/templates/${template}/batches`, upload)).json();
      while (now.status === "pending") now = await setTimeout(500).then(() => api.call("GET", `credentials/batches/${now.id}`));
      return now;
    });
    assert.deepEqual([tally.issued, (await stored()) - before], [rows, rows]);
    report(`${name}: CSV batch of ${rows}`, `${Math.round(rows / took)} a second, upload included`);
    return rows / took;
  }

  async function stored() {
    if (count) return count();
    const metrics = await (await fetch(`${url}/metrics`, { headers: { "X-API-KEY": API_KEY } })).text();
    return Number(/^attestry_credentials_issued_total (.*)/m.exec(metrics)[1]);
  }

  return { name, api, template, works, recordWorks, formatWorks, batch, stored, stop };
}
