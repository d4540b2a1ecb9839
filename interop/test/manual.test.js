// The commands of the manual, as a reader would paste them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Api } from "../support/api.js";
import { freePort, scratchFolder, start } from "../support/processes.js";
import { assertSignedByIssuer } from "../support/proofs.js";

const ROOT = new URL("../../", import.meta.url);
const read = (page) => readFileSync(new URL(page, ROOT), "utf8");
const commandsOf = (page) => /```sh\n([^]*?)```/.exec(read(page))[1];

test("the README's run command prints a curl line that gives a signed credential", async (context) => {
  const run = fileURLToPath(new URL(commandsOf("README.md").split(" ")[0], ROOT));
  const server = await start(run, [], "real ones", { ATTESTRY_PORT: await freePort(), ATTESTRY_DATA_DIR: scratchFolder() });
  context.after(() => server.stop("SIGINT"));
  assertSignedByIssuer(JSON.parse(execFileSync("sh", ["-c", /^curl .*/m.exec(server.output)[0]])).credential);
});

for (const page of ["docs/issuing.md", "docs/templates.md", "docs/desk.md", "docs/formats.md", "docs/requests.md", "docs/wallets.md"]) {
  test(`${page} prints what its comments say`, async () => {
    const commands = commandsOf(page);
    const env = { ...process.env, ...(await new Api().newProject()) };
    const printed = execFileSync("bash", ["-eo", "pipefail", "-c", commands], { env, encoding: "utf8" }).trim().split("\n");
    assert.deepEqual(printed.slice(1), [...commands.matchAll(/ # (.*)/g)].map(([, expected]) => expected));
  });
}

test("every link in the manual leads to a file", () => {
  for (const page of ["README.md", ...readdirSync(new URL("docs", ROOT)).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)]) {
    for (const [, link] of read(page).matchAll(/(?:\]\(|src=")([\w./-]+)/g)) assert.ok(existsSync(new URL(link, new URL(page, ROOT))), `${page}: ${link}`);
  }
});
