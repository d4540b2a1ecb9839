package org.attestry.issuance.proof;

import jakarta.json.JsonObject;
import org.attestry.identity.ethereum.Address;
import org.attestry.kernel.json.Documents;

/** A credential with its proof. */
public final class Signed {
  private final JsonObject credential;
  private final byte[] bytes;
  private final byte[] digest;
  private final Address signer;

  Signed(JsonObject credential, byte[] digest, Address signer) {
    this.credential = credential;
    this.bytes = Documents.bytes(credential);
    this.digest = digest;
    this.signer = signer;
  }

  public JsonObject credential() {
    return credential;
  }

  /** The credential as compact JSON. */
  public byte[] bytes() {
    return bytes.clone();
  }

  public int size() {
    return bytes.length;
  }

  public byte[] digest() {
    return digest.clone();
  }

  public Address signer() {
    return signer;
  }
}
