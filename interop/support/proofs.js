import assert from "node:assert/strict";
import { verifyTypedData } from "ethers";

export function signerOf(credential) {
  const { eip712, proofValue } = credential.proof;
  return verifyTypedData(eip712.domain, eip712.types, credential, proofValue);
}

export function assertSignedByIssuer(credential) {
  assert.equal(signerOf(credential), credential.issuer.id.split(":").at(-1));
}
