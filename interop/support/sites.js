// Other people's servers, on loopback: plain ones, TLS ones, and the signer from the manual.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, symlinkSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { Wallet } from "ethers";
import { freePort, scratchFolder, start } from "./processes.js";

/** Makes a certificate for localhost, and gives its file. The key lies beside it. */
export function makeCertificate() {
  const file = join(scratchFolder(), "localhost.pem");
  const options = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=localhost -addext subjectAltName=DNS:localhost";
  execFileSync("openssl", [...options.split(" "), "-out", file, "-keyout", `${file}.key`], { stdio: "ignore" });
  return file;
}

/** Answers each request with the `[status, body, headers]` that `route` gives for it. */
export async function site(route, { certificate } = {}) {
  const calls = [];
  const listener = async (request, response) => {
    const call = { path: request.url, headers: request.headers, body: await text(request) };
    calls.push(call);
    const [status, body = {}, headers = {}] = await route(call);
    response.writeHead(status, { "Content-Type": "application/json", ...headers }).end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  };
  const server = certificate
    ? https.createServer({ cert: readFileSync(certificate), key: readFileSync(`${certificate}.key`) }, listener)
    : http.createServer(listener);
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  server.on("connection", (socket) => socket.unref());
  const { port } = server.address();
  return { calls, port, url: `${certificate ? "https" : "http"}://localhost:${port}` };
}

/** Runs docs/signer.js as an issuer would: in a folder of its own, with ethers installed. */
export async function manualSigner(types, { wallet = Wallet.createRandom(), did } = {}) {
  const folder = scratchFolder();
  copyFileSync(new URL("../../docs/signer.js", import.meta.url), join(folder, "signer.mjs"));
  symlinkSync(fileURLToPath(new URL("../node_modules", import.meta.url)), join(folder, "node_modules"));
  const port = await freePort();
  const token = "a token that only the signer and the template know";
  const env = { SIGNER_KEY: wallet.privateKey, SIGNER_TOKEN: token, SIGNER_TYPES: types, SIGNER_PORT: port, SIGNER_DID: did };
  const running = await start(process.execPath, [join(folder, "signer.mjs")], "Signing as", env);
  const issuerDid = did ?? `did:polygon-amoy:${wallet.address}`;
  return { ...running, wallet, delegatedSignature: { issuerDid, endpoint: `http://localhost:${port}/`, token } };
}
