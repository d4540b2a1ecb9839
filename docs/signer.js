// A signing endpoint for Attestry's delegated signature, to copy and adapt. It needs only ethers 6.
//
//   SIGNER_KEY=0x… SIGNER_TOKEN=… SIGNER_TYPES=CourseCompletionCertificate node signer.js
//
// SIGNER_DID names a did:web issuer; by default the issuer is any DID that ends in the key's address.
// It listens on 127.0.0.1 at SIGNER_PORT (9000): put it behind your own TLS proxy.
import { createHash, timingSafeEqual } from "node:crypto";
import { createServer } from "node:http";
import { TypedDataEncoder, Wallet } from "ethers";

const { SIGNER_KEY, SIGNER_TOKEN, SIGNER_TYPES, SIGNER_DID, SIGNER_PORT = 9000 } = process.env;
if (!SIGNER_KEY || !SIGNER_TOKEN || !SIGNER_TYPES) throw new Error("Set SIGNER_KEY, SIGNER_TOKEN and SIGNER_TYPES");
const MAX_BYTES = 3 * 1024 * 1024;
const wallet = new Wallet(SIGNER_KEY);

const hash = (text) => createHash("sha256").update(String(text)).digest();
const isOurs = (did) => (SIGNER_DID ? did === SIGNER_DID : did.toLowerCase().endsWith(`:${wallet.address.toLowerCase()}`));

/** Why this payload must not be signed. A wallet that signed anything could be made to sign away its funds. */
function objection({ issuer, domain, types, message }) {
  if (domain.name !== "Attestry" || "verifyingContract" in domain) return "not Attestry's domain";
  if (TypedDataEncoder.getPrimaryType(types) !== "VerifiableCredential") return "not a credential";
  if (!isOurs(issuer) || message.issuer.id !== issuer) return "another issuer's credential";
  if (message.type.length !== 2 || !SIGNER_TYPES.split(",").includes(message.type[1])) return "not a type that we issue";
  // Check message.credentialSubject against your own records here.
  return null;
}

async function answer(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) {
    if ((size += chunk.length) > MAX_BYTES) return [413, { error: "too large" }];
    chunks.push(chunk);
  }
  const payload = JSON.parse(Buffer.concat(chunks));
  if (!timingSafeEqual(hash(payload.token), hash(SIGNER_TOKEN))) return [401, { error: "wrong token" }];
  const error = objection(payload);
  if (error) return [403, { error }];
  const signature = await wallet.signTypedData(payload.domain, payload.types, payload.message);
  return [200, { credential: payload.message, issuer: wallet.address, signature }];
}

createServer(async (request, response) => {
  const [status, body] = await answer(request).catch(() => [400, { error: "malformed payload" }]);
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
}).listen(SIGNER_PORT, "127.0.0.1", () => console.log(`Signing as ${wallet.address} on port ${SIGNER_PORT}`));
