// HAProxy with TLS on loopback, in front of one server.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./api.js";
import { scratchFolder } from "./processes.js";
import { send } from "./raw.js";

const PROGRAM = ["/usr/sbin/haproxy"].find(existsSync) ?? "haproxy";

/** `rules` are lines of its configuration. */
export async function startProxy(port, serverPort, rules) {
  const file = join(scratchFolder(), "haproxy.cfg");
  const lines = [
    "global",
    "maxconn 500",
    "listen attestry",
    "mode http",
    ...["connect", "client", "server"].map((side) => `timeout ${side} 2m`),
    `bind 127.0.0.1:${port} ssl crt ${process.env.NODE_EXTRA_CA_CERTS}`,
    ...rules,
    `server only 127.0.0.1:${serverPort}`,
  ];
  writeFileSync(file, `${lines.join("\n")}\n`);
  const child = spawn(PROGRAM, ["-db", "-f", file], { stdio: ["ignore", "ignore", "inherit"] });
  process.on("exit", () => child.kill("SIGKILL"));
  const exited = once(child, "exit");
  // It prints nothing once it listens.
  await eventually(() => {
    assert.equal(child.exitCode, null, "HAProxy has stopped");
    return send(`https://localhost:${port}`, "/").catch(() => false);
  });
  return { stop: () => (child.kill(), exited) };
}
