// The programs that the tests run against, each on a free port of the loopback address.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const API_KEY = "sk_production_" + "interop".repeat(6);
export const ADMIN_PASSWORD = "correct-horse-battery";
export const JVM_OPTIONS = `@${fileURLToPath(new URL("../../config/jvm.options", import.meta.url))}`;
export const QUICK_START = [JVM_OPTIONS, "-XX:TieredStopAtLevel=1"];
const JAR = fileURLToPath(new URL("../../war/target/attestry.jar", import.meta.url));
export const ofJdk = (program) => (process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", program) : program);

// Each program and folder adds a listener that clears it away.
process.setMaxListeners(0);

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  probe.close();
  return port;
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "attestry-interop-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Resolves once the program has printed `ready`. It never outlives this process. */
export function start(command, args, ready, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => child.kill("SIGKILL"));
  const exited = once(child, "exit");
  const stop = (signal = "SIGTERM") => (child.kill(signal), exited);
  return new Promise((resolve, reject) => {
    let output = "";
    child.stdout.on("data", (text) => {
      output = output.slice(-4000) + text;
      if (output.includes(ready)) resolve({ output, stop, signal: (name) => child.kill(name), pid: child.pid });
    });
    exited.then(() => reject(new Error(`${command} stopped: ${output}`)));
  });
}

/** The settings of a new installation that may call "localhost". */
export async function installation(more = {}) {
  return {
    ATTESTRY_PORT: String(await freePort()),
    ATTESTRY_DATA_DIR: scratchFolder(),
    ATTESTRY_API_KEY: API_KEY,
    ATTESTRY_ADMIN_PASSWORD: ADMIN_PASSWORD,
    ATTESTRY_OUTBOUND_ALLOW: "localhost",
    ...more,
  };
}

export async function startAttestry(settings, options = QUICK_START, jar = JAR) {
  const server = await start(ofJdk("java"), [...options, "-jar", jar], "is ready", settings);
  return { ...server, url: `http://127.0.0.1:${settings.ATTESTRY_PORT}` };
}
