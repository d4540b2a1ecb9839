// A PostgreSQL of its own, on loopback, with default settings and so with fsync on.
import { execFile, execFileSync } from "node:child_process";
import { chownSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { freePort, scratchFolder } from "./processes.js";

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
  const rows = async (database, sql) => (await promisify(execFile)(join(BIN, "psql"), ["-XAtc", sql, url(database)])).stdout.trim().split("\n");
  const query = async (database, sql) => Number((await rows(database, sql))[0]);
  return { port, url, rows, query };
}
