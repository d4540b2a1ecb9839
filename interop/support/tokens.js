import { Wallet } from "ethers";

/** Another issuer's credential, whose only status is its token. */
export async function foreignCredential(nft) {
  const wallet = Wallet.createRandom();
  const message = { issuer: `did:polygon:${wallet.address}`, nft };
  const texts = (names) => names.map((name) => ({ name, type: "string" }));
  const eip712 = { domain: { name: "Other" }, types: { Credential: [...texts(["issuer"]), { name: "nft", type: "Nft" }], Nft: texts(Object.keys(nft)) } };
  const proofValue = await wallet.signTypedData(eip712.domain, eip712.types, message);
  return { ...message, proof: { type: "EthereumEip712Signature2021", proofPurpose: "assertionMethod", verificationMethod: message.issuer, proofValue, eip712 } };
}
