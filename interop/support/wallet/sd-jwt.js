// dc+sd-jwt, by @sd-jwt/sd-jwt-vc.
import assert from "node:assert/strict";
import { SDJwtVcInstance } from "@sd-jwt/sd-jwt-vc";
import { decodeJwt, decodeProtectedHeader } from "jose";
import { alternativeNames, authorityOf, packed, seconds, sha256, signerOf, unguessable, unpacked } from "./keys.js";
import { published } from "./network.js";

export const STATUSES = ["valid", "revoked", "suspended"];
const library = (more) => new SDJwtVcInstance({ hasher: sha256, saltGenerator: unguessable, ...more });

export async function open(credential) {
  const claims = await library().getClaims(credential);
  const { x5c } = decodeProtectedHeader(credential.split("~")[0]);
  return { claims, boundTo: claims.cnf?.jwk, authority: x5c && authorityOf(x5c[0]), match: { vct: claims.vct, claims } };
}

export async function status(credential, roots) {
  const [token] = credential.split("~");
  const { typ, x5c } = decodeProtectedHeader(token);
  assert.equal(typ, "dc+sd-jwt");
  assert.ok(alternativeNames(x5c[0], "URI").includes(decodeJwt(token).iss), "The certificate does not name the issuer");
  let found;
  await library({
    verifier: async (content, signature) => Boolean(await signerOf(`${content}.${signature}`, roots)),
    statusListFetcher: async (url) => (await published(url, "application/statuslist+jwt")).text(),
    statusValidator: (value) => void (found = STATUSES[value]),
  }).verify(credential);
  return found;
}

/** The library's frame for all that lies at or below these paths. */
function frameOf(value, paths) {
  if (typeof value !== "object" || value === null) return true;
  const below = (name) => paths.filter(([step]) => [undefined, null, name].includes(typeof step === "number" ? String(step) : step)).map((path) => path.slice(1));
  const chosen = Object.keys(value).filter((name) => below(name).length > 0);
  return Object.fromEntries(chosen.map((name) => [name, frameOf(value[name], below(name))]));
}

export async function show({ credential, claims }, paths, { key, nonce, audience, forged }) {
  const [token, ...disclosures] = (await library().present(credential, frameOf(claims, paths))).split("~").slice(0, -1);
  if (forged) disclosures.push(packed([...unpacked(disclosures.pop()).slice(0, -1), "forged"]));
  const shown = [token, ...disclosures, ""].join("~");
  return shown + key.jwt({ typ: "kb+jwt" }, { iat: seconds(), aud: audience, nonce, sd_hash: sha256(shown).toString("base64url") });
}

/** Each of `claims` can be disclosed alone, and so can the members of an `address`. */
export function issue(key, header, plain, claims) {
  const signer = (content) => key.sign(content).toString("base64url");
  const frame = { _sd: Object.keys(claims), ...(claims.address && { address: { _sd: Object.keys(claims.address) } }) };
  return library({ signer, signAlg: key.alg }).issue({ iat: seconds(), exp: seconds() + 3600, ...plain, ...claims }, frame, { header });
}
