// The work by which the standard formats are measured, and the peer that is measured by it too.
import { freePort, start } from "../interop/support/processes.js";
import { COURSE, many } from "./measure.js";

export const RECORDS = 2000;
const FORMATS = { "eddsa-rdfc-2022": { expect: "proofValue", read: JSON.parse }, "sd-jwt": { expect: "~", read: String } };

/** Making and verifying each format. `paths` says where a record's rendition is, and where one is verified. */
export async function renditionWorks(url, ids, paths, headers, warmUp) {
  const works = {};
  for (const [format, { expect, read }] of Object.entries(FORMATS)) {
    const made = ids.map((id) => paths.make(id, format));
    const bodies = await many(made.length, async (n) => ({ credential: read(await (await fetch(url + made[n], { headers })).text()) }));
    works[`make ${format}`] = { url, method: "GET", paths: made, expect, warmUp };
    works[`verify ${format}`] = { url: url + paths.verify(format), bodies, expect: '"isValid":true', warmUp };
  }
  return works;
}

export async function startLibraries(postgres) {
  const subject = JSON.stringify({ id: `did:base:0x${"1".repeat(40)}`, ...COURSE });
  await postgres.query("postgres", "create database libraries");
  await postgres.query("libraries", "create table record (id text primary key, index integer, subject json, revoked boolean)");
  await postgres.query("libraries", `insert into record select 'urn:uuid:' || gen_random_uuid(), n, '${subject}', false from generate_series(1, ${RECORDS}) n`);
  const ids = await postgres.rows("libraries", "select id from record");
  const port = await freePort();
  const { stop } = await start(process.execPath, ["libraries.js", postgres.url("libraries"), port], "listening");
  const paths = { make: (id, format) => `/${id}/as/${format}`, verify: (format) => `/any/verify/${format}` };
  return { name: "Libraries", works: () => renditionWorks(`http://127.0.0.1:${port}`, ids, paths, {}, 6), stored: () => ids.length, stop };
}
