// A wallet's keys, and the checks of other people's.
import assert from "node:assert/strict";
import { createHash, createPublicKey, generateKeyPairSync, randomBytes, sign, verify, X509Certificate } from "node:crypto";
import { CompactEncrypt, compactVerify, decodeProtectedHeader } from "jose";
import { didDocument } from "../data-integrity.js";

const ALGORITHMS = { "P-256": ["ES256", "sha256"], "P-384": ["ES384", "sha384"], Ed25519: ["EdDSA", null] };

export const seconds = () => Math.floor(Date.now() / 1000);
export const unguessable = () => randomBytes(18).toString("base64url");
export const sha256 = (data) => createHash("sha256").update(typeof data === "string" ? data : Buffer.from(data)).digest();
export const packed = (json) => Buffer.from(JSON.stringify(json)).toString("base64url");
export const unpacked = (text) => JSON.parse(Buffer.from(text, "base64url"));
export const publicKey = (jwk) => createPublicKey({ format: "jwk", key: jwk });
export const isSigned = (key, data, signature) => verify("sha256", Buffer.from(data), { key, dsaEncoding: "ieee-p1363" }, signature);

export class Key {
  static on(curve = "P-256") {
    return new Key((curve === "Ed25519" ? generateKeyPairSync("ed25519") : generateKeyPairSync("ec", { namedCurve: curve })).privateKey);
  }

  constructor(secret) {
    this.secret = secret;
    this.jwk = createPublicKey(secret).export({ format: "jwk" });
    this.did = `did:jwk:${packed(this.jwk)}`;
    this.kid = `${this.did}#0`;
    [this.alg, this.digest] = ALGORITHMS[this.jwk.crv];
  }

  sign(data) {
    return sign(this.digest, Buffer.from(data), { key: this.secret, dsaEncoding: "ieee-p1363" });
  }

  jwt(header, payload) {
    const content = `${packed({ alg: this.alg, ...header })}.${packed(payload)}`;
    return `${content}.${this.sign(content).toString("base64url")}`;
  }

  /** This key, as the OpenID libraries name a signer. */
  signer(method = "jwk") {
    return { method, alg: this.alg, key: this, ...(method === "did" ? { didUrl: this.kid } : { publicJwk: this.jwk }) };
  }
}

export const certificate = (der) => new X509Certificate(typeof der === "string" ? Buffer.from(der, "base64") : der);

export function alternativeNames(der, kind) {
  const names = certificate(der).subjectAltName?.split(", ") ?? [];
  return names.filter((name) => name.startsWith(`${kind}:`)).map((name) => name.slice(kind.length + 1));
}

/** The key identifier of a certificate's authority, as DCQL's `aki` spells it. */
export function authorityOf(der) {
  const [, id] = /0603551d23.{4}30.{2}8014(.{40})/.exec(certificate(der).raw.toString("hex"));
  return Buffer.from(id, "hex").toString("base64url");
}

/** The leaf's key. As HAIP demands, the leaf is not its own issuer, and the root is left out. */
export function certifiedKey(chain, roots) {
  assert.equal(chain.length, 1);
  const leaf = certificate(chain[0]);
  assert.ok(!leaf.ca && !leaf.verify(leaf.publicKey), "The leaf is self-signed");
  assert.ok(new Date(leaf.validFrom) <= new Date() && new Date() < new Date(leaf.validTo), "The certificate is out of date");
  const vouches = (root) => root.ca && leaf.checkIssued(root) && leaf.verify(root.publicKey);
  assert.ok(roots.some((pem) => vouches(new X509Certificate(pem))), "No trusted root has signed the certificate");
  return leaf.publicKey;
}

/** The key that a token's header names, once the token has verified with it. */
export async function signerOf(token, roots) {
  const { x5c, kid } = decodeProtectedHeader(token);
  const listed = async () => (await didDocument(kid.split("#")[0])).verificationMethod.find(({ id }) => id === kid).publicKeyJwk;
  const key = x5c ? certifiedKey(x5c, roots) : publicKey(await listed());
  await compactVerify(token, key, { algorithms: ["ES256"] });
  return key;
}

/** What the OpenID libraries leave to the program around them. */
export const callbacks = (fetch, roots = []) => ({
  fetch,
  hash: sha256,
  generateRandom: randomBytes,
  signJwt: ({ key }, { header, payload }) => ({ jwt: key.jwt(header, payload), signerJwk: key.jwk }),
  verifyJwt: async (signer, { compact }) => ({ verified: true, signerJwk: (await signerOf(compact, roots)).export({ format: "jwk" }) }),
  getX509CertificateMetadata: (der) => ({ sanDnsNames: alternativeNames(der, "DNS"), sanUriNames: alternativeNames(der, "URI") }),
  async encryptJwe({ publicJwk, alg, enc, apu, apv }, text) {
    const parties = { apu: Buffer.from(apu, "base64url"), apv: Buffer.from(apv, "base64url") };
    const message = new CompactEncrypt(Buffer.from(text)).setProtectedHeader({ alg, enc, kid: publicJwk.kid }).setKeyManagementParameters(parties);
    return { jwe: await message.encrypt(publicKey(publicJwk)), encryptionJwk: publicJwk };
  },
});
