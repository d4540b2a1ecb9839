// mso_mdoc, by @owf/mdoc.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { CoseKey, DeviceKey, DeviceRequest, DocRequest, Holder, Issuer, IssuerSigned, IssuerSignedItem, ItemsRequest, SessionTranscript } from "@owf/mdoc";
import { StatusListCwt } from "@owf/token-status-list";
import { calculateJwkThumbprint } from "jose";
import { authorityOf, certificate, certifiedKey, isSigned, publicKey, sha256 } from "./keys.js";
import { published } from "./network.js";
import { STATUSES } from "./sd-jwt.js";

const X5CHAIN = 33;
const ES256 = -7;
const inCose = (key, alg = "ES256") => CoseKey.fromJwk({ ...key.export({ format: "jwk" }), alg });

/** The library's host, which signs with `own`. */
const host = (own) => ({
  crypto: { random: randomBytes, digest: ({ bytes }) => sha256(bytes) },
  cose: {
    sign1: {
      sign: async ({ toBeSigned }) => own.sign(toBeSigned),
      verify: async ({ key, toBeVerified, signature }) => isSigned(publicKey(key.jwk), toBeVerified, signature),
    },
  },
  x509: {
    getPublicKey: async (given) => inCose(certificate(given.certificate).publicKey),
    getSubjectNameField: (given) => [certificate(given.certificate).toLegacyObject().subject[given.field] ?? []].flat(),
    getCertificateData: (given) => ({ notBefore: new Date(certificate(given.certificate).validFrom), notAfter: new Date(certificate(given.certificate).validTo) }),
  },
});

export const decode = (credential) => IssuerSigned.fromEncodedForOid4Vci(credential);

function asJson(value) {
  if (value instanceof Map) return Object.fromEntries([...value].map(([name, member]) => [name, asJson(member)]));
  return Array.isArray(value) ? value.map(asJson) : value;
}

export function open(credential) {
  const { issuerAuth, issuerNamespaces } = decode(credential);
  const { docType, deviceKeyInfo } = issuerAuth.mobileSecurityObject;
  const elements = (items) => Object.fromEntries(items.map((item) => [item.elementIdentifier, asJson(item.elementValue)]));
  const namespaces = Object.fromEntries([...issuerNamespaces.issuerNamespaces].map(([name, items]) => [name, elements(items)]));
  const [claims] = Object.values(namespaces);
  return { claims, boundTo: deviceKeyInfo.deviceKey.jwk, authority: authorityOf(issuerAuth.certificateChain[0]), match: { doctype: docType, namespaces } };
}

export async function status(credential, roots) {
  const issued = decode(credential);
  certifiedKey(issued.issuerAuth.certificateChain, roots);
  // The line above checks the chain, and those below the status.
  await issued.verify({ disableCertificateChainValidation: true, disableStatusValidation: true }, host());
  const { uri, idx } = issued.issuerAuth.mobileSecurityObject.status.statusList;
  const list = StatusListCwt.fromToken(new Uint8Array(await (await published(uri, "application/statuslist+cwt")).arrayBuffer()));
  const key = inCose(certifiedKey([list.protectedHeaders.headers.get(X5CHAIN)].flat(), roots));
  assert.deepEqual([await list.verifySignature({ key }, host().cose.sign1), list.payload.subject, list.payload.expirationTime > new Date()], [true, uri, true]);
  return STATUSES[list.payload.statusList.getStatus(idx)];
}

/** With `origin`, the answer is bound as the browser's Digital Credentials API would bind it. */
async function transcript({ audience, nonce, responseUri, encryptionKey, origin }) {
  const jwkThumbprint = encryptionKey && Buffer.from(await calculateJwkThumbprint(encryptionKey), "base64url");
  return origin
    ? SessionTranscript.forOid4VpDcApi({ origin, nonce, jwkThumbprint }, host())
    : SessionTranscript.forOid4Vp({ clientId: audience, nonce, responseUri, jwkThumbprint }, host());
}

export async function show({ credential, match }, paths, binding) {
  const issuerSigned = decode(credential);
  const namespaces = {};
  for (const [namespace, element] of paths) namespaces[namespace] = { ...namespaces[namespace], [element]: false };
  if (binding.forged) {
    const [[namespace, elementIdentifier]] = paths;
    const items = issuerSigned.getIssuerNamespace(namespace);
    const index = items.findIndex((item) => item.elementIdentifier === elementIdentifier);
    items[index] = IssuerSignedItem.fromOptions({ digestId: items[index].digestId, random: items[index].random, elementIdentifier, elementValue: "forged" });
  }
  const docRequests = [DocRequest.create({ itemsRequest: ItemsRequest.create({ docType: match.doctype, namespaces }) })];
  const documents = [{ issuerSigned, docRequestIndex: 0, signature: { signingKey: inCose(binding.key.secret, binding.key.alg) } }];
  const parts = { deviceRequest: DeviceRequest.create({ docRequests }), sessionTranscript: await transcript(binding), documents };
  return (await Holder.createDeviceResponseForDeviceRequest(parts, host(binding.key))).encodedForOid4Vp;
}

export async function issue({ key, x5c }, holder, docType, namespace, elements) {
  const now = new Date();
  const signed = await new Issuer(docType, host(key)).addIssuerNamespace(namespace, elements).sign({
    signingKey: inCose(key.secret),
    algorithm: ES256,
    digestAlgorithm: "SHA-256",
    certificates: x5c.map((der) => new Uint8Array(Buffer.from(der, "base64"))),
    deviceKeyInfo: { deviceKey: DeviceKey.fromJwk(holder.jwk) },
    validityInfo: { signed: now, validFrom: now, validUntil: new Date(now.getTime() + 3_600_000) },
  });
  return signed.encodedForOid4Vci;
}
