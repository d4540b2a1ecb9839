// The Digital Credentials Consortium's word on a badge, and readers of baked images.
import assert from "node:assert/strict";
import { verifyCredential } from "@digitalcredentials/verifier-core";
import pngChunks from "png-chunks-extract";
import { SaxesParser } from "saxes";
import "./polite-fetch.js";
import { needsShared, sharedJson } from "./shared.js";

// verifier-core takes no loader. It asks for a did:web by https, and for 1EdTech's schema at 1EdTech.
const { fetch } = globalThis;
globalThis.fetch = async (input, init) => {
  const url = input.url ?? String(input);
  if (url.startsWith("https://purl.imsglobal.org/")) return Response.json(needsShared.skip ? {} : sharedJson("corpus/w3c/schemas/ob3-achievement-jsonld.json"));
  return url.startsWith("https://127.0.0.1:") ? fetch(url.replace("https", "http")) : fetch(input, init);
};

/** "valid" or "revoked". Any other fault fails the test, but that of an issuer whom no registry lists. */
export async function verifierCore(credential) {
  const { log = [], errors } = await verifyCredential({ credential: structuredClone(credential), knownDIDRegistries: [] });
  const steps = Object.fromEntries(log.map(({ id, valid, error }) => [id, error ?? valid]));
  assert.deepEqual([errors, steps.valid_signature, typeof steps.revocation_status], [undefined, true, "boolean"], JSON.stringify({ errors, log }));
  return steps.revocation_status ? "valid" : "revoked";
}

/** The one badge in a PNG, whose checksums must be right, and the chunks of the picture. */
export function fromPng(bytes) {
  const chunks = pngChunks(bytes).map(({ name, data }) => ({ name, data: Buffer.from(data) }));
  const head = "openbadgecredential\0\0\0\0\0";
  const baked = chunks.filter(({ name, data }) => name === "iTXt" && data.toString().startsWith(head));
  assert.equal(baked.length, 1);
  return { badge: JSON.parse(baked[0].data.subarray(head.length)), picture: chunks.filter((chunk) => chunk !== baked[0]) };
}

/** The badge in the first child of a well-formed SVG, and the names of the other elements. */
export function fromSvg(bytes) {
  const parser = new SaxesParser({ xmlns: true });
  const elements = [];
  let text = "";
  parser.on("opentag", (element) => elements.push(element));
  parser.on("cdata", (part) => (text += part));
  parser.write(bytes.toString()).close();
  const [{ uri, local }] = elements.splice(1, 1);
  assert.deepEqual([uri, local], ["https://purl.imsglobal.org/ob/v3p0", "credential"]);
  return { badge: JSON.parse(text), picture: elements.map(({ name }) => name) };
}
