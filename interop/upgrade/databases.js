// The two databases, each with the settings that name it and a way to query it while its server is stopped.
import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { promisify } from "node:util";
import { startPostgres } from "../support/postgres.js";
import { ofJdk, scratchFolder } from "../support/processes.js";

const run = promisify(execFile);

/** Read with the H2 in the release's own jar. */
async function h2(jar) {
  const [data, cwd] = [scratchFolder(), scratchFolder()];
  await run(ofJdk("jar"), ["xf", jar, "org/attestry/launcher/attestry.war"], { cwd });
  await run(ofJdk("jar"), ["xf", "org/attestry/launcher/attestry.war", "WEB-INF/lib/h2-"], { cwd });
  const url = `jdbc:h2:file:${join(data, "attestry")};MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;ACCESS_MODE_DATA=r`;
  async function rows(sql) {
    const { stdout } = await run(ofJdk("java"), ["-cp", "WEB-INF/lib/*", "org.h2.tools.Shell", "-url", url, "-user", "", "-password", "", "-sql", sql], { cwd });
    if (!/^\(\d+ rows?, /m.test(stdout)) throw new Error(stdout);
    return stdout.trim().split("\n").slice(1, -1);
  }
  return { settings: { ATTESTRY_DATA_DIR: data }, rows };
}

async function postgresql() {
  const { port, rows } = await startPostgres();
  const settings = { ATTESTRY_DB_URL: `jdbc:postgresql://127.0.0.1:${port}/postgres`, ATTESTRY_DB_USER: "postgres", ATTESTRY_MASTER_KEY: randomBytes(32).toString("base64") };
  return { settings, rows: (sql) => rows("postgres", sql) };
}

export const DATABASES = { h2, postgresql };

export async function emptyTables({ rows }) {
  const tables = await rows("select table_name from information_schema.tables where table_schema = 'public'");
  return rows(`select '' as name where false${tables.map((table) => ` union all select '${table}' where not exists (select 1 from "${table}")`).join("")}`).then((names) => names.filter(Boolean));
}
