// The peer for the standard formats: Digital Bazaar's libraries and @sd-jwt behind Node's own server,
// with a process for each core. It reads each record, or its status, from PostgreSQL.
import cluster from "node:cluster";
import { createHash, createPrivateKey, createPublicKey, generateKeyPairSync, randomBytes, sign, verify } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { availableParallelism } from "node:os";
import { json } from "node:stream/consumers";
import { contexts } from "@digitalbazaar/credentials-context";
import { DataIntegrityProof } from "@digitalbazaar/data-integrity";
import * as Ed25519Multikey from "@digitalbazaar/ed25519-multikey";
import { cryptosuite } from "@digitalbazaar/eddsa-rdfc-2022-cryptosuite";
import * as vc from "@digitalbazaar/vc";
import { SDJwtVcInstance } from "@sd-jwt/sd-jwt-vc";
import pg from "pg";

const [url, port] = process.argv.slice(2);
const ISSUER = "did:web:peer.example";
const LIST = "https://peer.example/status";

async function lead() {
  const pair = await Ed25519Multikey.generate({ controller: ISSUER });
  const KEYS = JSON.stringify({
    ed25519: await pair.export({ publicKey: true, secretKey: true }),
    p256: generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ format: "jwk" }),
  });
  const workers = Array.from({ length: availableParallelism() }, () => cluster.fork({ KEYS }));
  await Promise.all(workers.map((worker) => once(worker, "listening")));
  console.log("listening");
}

async function dataIntegrity(key, isRevoked) {
  const pair = await Ed25519Multikey.from(key);
  const documents = new Map([
    ...contexts,
    [ISSUER, { "@context": "https://www.w3.org/ns/did/v1", id: ISSUER, assertionMethod: [pair.id] }],
    [pair.id, await pair.export({ publicKey: true, includeContext: true })],
  ]);
  // The tag lets jsonld.js keep a context once it has processed it.
  const documentLoader = async (documentUrl) => ({ documentUrl, document: documents.get(documentUrl), tag: "static" });
  const signing = new DataIntegrityProof({ cryptosuite, signer: pair.signer() });
  const suite = new DataIntegrityProof({ cryptosuite });
  const checkStatus = async ({ credential }) => ({ verified: !(await isRevoked(credential.id)) });
  return {
    make({ id, index, subject }) {
      const credential = {
        "@context": ["https://www.w3.org/ns/credentials/v2", { "@vocab": "https://www.w3.org/ns/credentials/undefined-term#" }],
        id,
        type: ["VerifiableCredential", "CourseCompletionExample"],
        name: "Pottery",
        issuer: ISSUER,
        validFrom: "2020-01-01T00:00:00Z",
        credentialSubject: subject,
        credentialStatus: { id: `${LIST}#${index}`, type: "BitstringStatusListEntry", statusPurpose: "revocation", statusListIndex: String(index), statusListCredential: LIST },
      };
      return vc.issue({ credential, suite: signing, documentLoader }).then(JSON.stringify);
    },
    check: async (credential) => (await vc.verifyCredential({ credential, suite, documentLoader, checkStatus })).verified,
  };
}

function sdJwt(jwk, isRevoked) {
  const privateKey = { key: createPrivateKey({ key: jwk, format: "jwk" }), dsaEncoding: "ieee-p1363" };
  const publicKey = { ...privateKey, key: createPublicKey(privateKey.key) };
  const library = new SDJwtVcInstance({
    hasher: (data) => createHash("sha256").update(typeof data === "string" ? data : Buffer.from(data)).digest(),
    saltGenerator: () => randomBytes(16).toString("base64url"),
    signAlg: "ES256",
    signer: (data) => sign("sha256", Buffer.from(data), privateKey).toString("base64url"),
    verifier: (data, signature) => verify("sha256", Buffer.from(data), publicKey, Buffer.from(signature, "base64url")),
  });
  return {
    make: ({ id, subject: { course, grade } }) => library.issue({ iss: "https://peer.example", vct: "https://peer.example/course", jti: id, nbf: 1577836800, course, grade }, { _sd: ["course", "grade"] }),
    check: async (token) => !(await isRevoked((await library.verify(token)).payload.jti)),
  };
}

async function serve() {
  const database = new pg.Pool({ connectionString: url, idleTimeoutMillis: 0 });
  const row = async (name, text, id) => (await database.query({ name, text, values: [id] })).rows[0];
  const isRevoked = async (id) => (await row("status", "select revoked from record where id = $1", id)).revoked;
  const keys = JSON.parse(process.env.KEYS);
  const formats = { "eddsa-rdfc-2022": await dataIntegrity(keys.ed25519, isRevoked), "sd-jwt": sdJwt(keys.p256, isRevoked) };

  createServer(async (request, response) => {
    const [, id, action, format] = request.url.split("/");
    if (action === "as") return response.end(await formats[format].make(await row("record", "select id, index, subject from record where id = $1 and not revoked", id)));
    response.end(JSON.stringify({ isValid: await formats[format].check((await json(request)).credential) }));
  }).listen(port, "127.0.0.1");
}

await (cluster.isPrimary ? lead() : serve());
