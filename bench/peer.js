// Starts veramo.js, and gives the work that it is measured by.
import { randomBytes } from "node:crypto";
import { freePort, start } from "../interop/support/processes.js";
import { COURSE, many } from "./measure.js";

const subject = (digits) => ({ id: `did:pkh:eip155:1:0x${digits}`, ...COURSE });

export async function startPeer(postgres) {
  await postgres.query("postgres", "create database veramo");
  const port = await freePort();
  const { stop } = await start(process.execPath, ["veramo.js", postgres.url("veramo"), port], "listening");
  const url = `http://127.0.0.1:${port}`;
  const stored = () => postgres.query("veramo", "select count(*) from credential");

  async function works() {
    const issue = () => fetch(`${url}/issue`, { method: "POST", body: JSON.stringify(subject(randomBytes(20).toString("hex"))) });
    const credentials = await many(1000, async () => ({ credential: await (await issue()).json() }));
    return {
      issue: { url: `${url}/issue`, bodies: [subject("UNIQUE")], expect: "proofValue", count: stored, warmUp: 15 },
      verify: { url: `${url}/verify`, bodies: credentials, expect: '"verified":true', warmUp: 15 },
    };
  }
  // Longer runs, so that the requests under way at their end are under 1% of them.
  return { name: "Veramo", seconds: 10, works, stored, stop };
}
