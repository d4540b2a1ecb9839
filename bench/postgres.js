// A PostgreSQL of its own, on loopback, with default settings and so with fsync on.
import { execFileSync } from "node:child_process";
import { chownSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { freePort, scratchFolder } from "../interop/support/processes.js";

const DEBIAN = "/usr/lib/postgresql";
const BIN = existsSync(DEBIAN) ? join(DEBIAN, readdirSync(DEBIAN).at(-1), "bin") : "";

export async function startPostgres() {
  const folder = scratchFolder();
  const port = await freePort();
  // It refuses to run as root.
  const user = process.getuid() === 0 ? { uid: Number(execFileSync("id", ["-u", "postgres"])), gid: 65534 } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const run = (program, ...args) => execFileSync(join(BIN, program), ["-D", folder, ...args], { ...user, cwd: folder, stdio: "ignore" });
  run("initdb", "-U", "postgres", "-A", "trust");
  run("pg_ctl", "-w", "-o", `-h 127.0.0.1 -p ${port} -k ''`, "start");
  process.prependListener("exit", () => run("pg_ctl", "-m", "immediate", "stop"));

  const url = (database) => `postgresql://postgres@127.0.0.1:${port}/${database}`;
  async function query(database, sql) {
    const client = new pg.Client(url(database));
    await client.connect();
    return client.query(sql).then(({ rows }) => Number(Object.values(rows[0] ?? {})[0])).finally(() => client.end());
  }
  return { port, url, query };
}
