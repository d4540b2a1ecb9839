// jwt_vc_json by jose, and ldp_vc by Digital Bazaar's libraries. Both are shown whole, inside a presentation.
import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { DataIntegrityProof } from "@digitalbazaar/data-integrity";
import * as ecdsa from "@digitalbazaar/ecdsa-rdfc-2019-cryptosuite";
import * as eddsa from "@digitalbazaar/eddsa-rdfc-2022-cryptosuite";
import { signPresentation, verifyCredential } from "@digitalbazaar/vc";
import { checkStatus } from "@digitalbazaar/vc-bitstring-status-list";
import { decodeJwt, decodeProtectedHeader } from "jose";
import jsonld from "jsonld";
import { documentLoader, fetched, V2 } from "../data-integrity.js";
import { packed, seconds, signerOf, unpacked } from "./keys.js";

const V1 = "https://www.w3.org/2018/credentials/v1";

function opened(document, type) {
  const { id, ...claims } = document.credentialSubject;
  return { claims, boundTo: unpacked(id.replace("did:jwk:", "")), match: { type, claims: document } };
}

const forge = (document) => ({ ...document, credentialSubject: { ...document.credentialSubject, name: "forged" } });

function statusOf(raised) {
  if (raised.includes("revocation")) return "revoked";
  return raised.includes("suspension") ? "suspended" : "valid";
}

async function verifiedJwt(token, issuer) {
  assert.ok(decodeProtectedHeader(token).kid.startsWith(`${issuer}#`));
  await signerOf(token, []);
  return decodeJwt(token).vc;
}

export const jwtVc = {
  // A wallet for JWTs knows no JSON-LD, and takes the types as they are written.
  open: (credential) => opened(decodeJwt(credential).vc, decodeJwt(credential).vc.type),

  async status(credential) {
    const { iss } = decodeJwt(credential);
    const raised = [];
    for (const { statusListCredential, statusListIndex, statusPurpose } of (await verifiedJwt(credential, iss)).credentialStatus) {
      const list = (await verifiedJwt(await (await fetched(statusListCredential)).text(), iss)).credentialSubject;
      assert.equal(list.statusPurpose, statusPurpose);
      if (gunzipSync(Buffer.from(list.encodedList.slice(1), "base64url"))[statusListIndex >> 3] & (0x80 >> statusListIndex % 8)) raised.push(statusPurpose);
    }
    return statusOf(raised);
  },

  show({ credential }, paths, { key, nonce, audience, forged, withheld }) {
    const payload = decodeJwt(credential);
    const shown = forged ? credential.split(".").with(1, packed({ ...payload, vc: forge(payload.vc) })).join(".") : credential;
    const vp = { "@context": [V1], type: ["VerifiablePresentation"], verifiableCredential: withheld ? [] : [shown] };
    return key.jwt({ typ: "JWT", kid: key.kid }, { iss: key.did, aud: audience, nonce, iat: seconds(), vp });
  },
};

export const ldpVc = {
  async open(credential) {
    const [expanded] = await jsonld.expand({ "@context": credential["@context"], type: credential.type }, { documentLoader });
    return opened(credential, expanded["@type"]);
  },

  async status(credential) {
    const suite = new DataIntegrityProof({ cryptosuite: eddsa.cryptosuite });
    const { verified, error, statusResult } = await verifyCredential({ credential, suite, documentLoader, checkStatus });
    assert.ok(verified, error ?? statusResult?.error);
    return statusOf(statusResult.results.filter(({ status }) => status).map(({ credentialStatus }) => credentialStatus.statusPurpose));
  },

  show({ credential }, paths, { key, nonce, audience, forged, withheld }) {
    const signer = { id: key.kid, algorithm: key.jwk.crv, sign: async ({ data }) => key.sign(data) };
    const suite = new DataIntegrityProof({ signer, cryptosuite: (key.alg === "EdDSA" ? eddsa : ecdsa).cryptosuite });
    const held = withheld ? {} : { verifiableCredential: [forged ? forge(credential) : credential] };
    const presentation = { "@context": [V2], type: ["VerifiablePresentation"], holder: key.did, ...held };
    return signPresentation({ presentation, suite, challenge: nonce, domain: audience, documentLoader });
  },
};
