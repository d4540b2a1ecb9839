// jose's word on a VC JWT, and that of @sd-jwt/sd-jwt-vc on an SD-JWT. Each gives the status and the claims.
import assert from "node:assert/strict";
import { createHash, createPublicKey, verify, X509Certificate } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { SDJwtVcInstance } from "@sd-jwt/sd-jwt-vc";
import { decodeJwt, decodeProtectedHeader, jwtVerify } from "jose";
import { didDocument, fetched } from "./data-integrity.js";

async function payloadOf(token, issuer) {
  const { verificationMethod, assertionMethod } = await didDocument(issuer);
  const keyFor = ({ kid }) => verificationMethod.find(({ id }) => id === kid && assertionMethod.includes(id)).publicKeyJwk;
  const { payload } = await jwtVerify(token, keyFor, { algorithms: ["ES256"], typ: "vc+jwt" });
  assert.equal(payload.issuer, issuer);
  return payload;
}

export async function jose(token) {
  const { issuer, credentialStatus, credentialSubject } = await payloadOf(token, decodeJwt(token).issuer);
  async function isSet(purpose) {
    const entry = [credentialStatus].flat().find(({ statusPurpose }) => statusPurpose === purpose);
    if (!entry) return false;
    const list = await payloadOf(await (await fetched(entry.statusListCredential)).text(), issuer);
    const bits = gunzipSync(Buffer.from(list.credentialSubject.encodedList.slice(1), "base64url"));
    const index = Number(entry.statusListIndex);
    return (bits[Math.floor(index / 8)] << index % 8) & 0x80;
  }
  return { status: (await isSet("revocation")) ? "revoked" : (await isSet("suspension")) ? "suspended" : "valid", claims: credentialSubject };
}

/** Finds an issuer's key by a certificate that names the issuer, and that this root signed. */
export const byCertificate = (pem) => (header, issuer) => {
  const [leaf, root] = [Buffer.from(header.x5c[0], "base64"), pem].map((each) => new X509Certificate(each));
  assert.ok(root.ca && leaf.checkIssued(root) && leaf.verify(root.publicKey), "The root did not sign the certificate");
  assert.ok(new Date(leaf.validFrom) <= new Date() && new Date() < new Date(leaf.validTo));
  assert.ok(leaf.subjectAltName.split(", ").includes(`URI:${issuer}`), leaf.subjectAltName);
  return leaf.publicKey;
};

export async function byMetadata(header, issuer) {
  const { origin } = new URL(issuer);
  const metadata = await (await fetched(`${origin}/.well-known/jwt-vc-issuer${issuer.slice(origin.length)}`)).json();
  assert.equal(metadata.issuer, issuer);
  return createPublicKey({ format: "jwk", key: metadata.jwks.keys.find(({ kid }) => kid === header.kid) });
}

const hasher = (data) => createHash("sha256").update(typeof data === "string" ? data : Buffer.from(data)).digest();

export async function sdJwtVc(token, findKey) {
  const { iss } = decodeJwt(token.split("~")[0]);
  async function verifier(signed, signature) {
    const key = await findKey(decodeProtectedHeader(`${signed}.${signature}`), iss);
    return verify("sha256", Buffer.from(signed), { key, dsaEncoding: "ieee-p1363" }, Buffer.from(signature, "base64url"));
  }
  let status;
  const statusValidator = async (value) => void (status = ["valid", "revoked", "suspended"][value]);
  const { payload } = await new SDJwtVcInstance({ hasher, verifier, statusValidator }).verify(token);
  const { credentialSubject: reserved, ...members } = payload;
  const own = Object.entries(members).filter(([name]) => !/^(iss|iat|nbf|exp|jti|sub|vct|vct#integrity|status)$/.test(name));
  return { status, claims: { ...Object.fromEntries(own), ...reserved } };
}

/** What a holder shows of an SD-JWT. */
export const disclose = (token, frame) => new SDJwtVcInstance({ hasher }).present(token, frame);
