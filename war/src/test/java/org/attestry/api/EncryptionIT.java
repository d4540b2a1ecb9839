package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import org.attestry.harness.Client;
import org.attestry.harness.OverHttp;
import org.attestry.harness.Stranger;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Keccak;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class EncryptionIT extends OverHttp {
  private final KeyPair holder = new Stranger().key;

  private JsonObject proof(KeyPair signer, Address claimed, JsonObject encrypted) {
    String nonce =
        api.post("credentials/auth/wallet", "{'address': '%s'}", claimed).ok().getString("nonce");
    String message = encrypted.getString("payload") + nonce;
    return json(
        "{'address': '%s', 'encryptedCredential': %s, 'nonce': '%s', 'signature': '%s'}",
        claimed,
        encrypted,
        nonce,
        signer.sign(Keccak.of("\u0019Ethereum Signed Message:\n" + message.length() + message)));
  }

  @Test
  void onlyTheIssuerAndTheSubjectGetThePlaintext() {
    JsonObject issued =
        api.tryIssue(
                api.openTemplate("'encryption': 'crossmint-recoverable', 'storage': 'crossmint'"),
                holder.address().toString(),
                json("{'course': 'Pottery'}"))
            .ok();
    assertThat(issued).doesNotContainKey("credential");
    String path = "credentials/" + issued.getString("id");
    Client browser = api.newKey(true, "credentials.read");
    assertThat(browser.get(path).ok()).containsOnlyKeys("encryptedCredential", "status");
    JsonObject encrypted = browser.get(path).ok().getJsonObject("encryptedCredential");

    String decrypt = "credentials/decryption/decrypt";
    JsonObject proof = proof(holder, holder.address(), encrypted);
    assertThat(browser.post(decrypt, proof).ok())
        .isEqualTo(api.get(path).ok().get("decryptedCredential"));
    assertThat(browser.post(decrypt, proof).invalid()).containsExactly("/nonce");
    KeyPair other = new Stranger().key;
    assertThat(browser.post(decrypt, proof(other, holder.address(), encrypted)).error(403))
        .contains("signature");
    assertThat(browser.post(decrypt, proof(other, other.address(), encrypted)).error(403))
        .contains("subject");
    JsonObject changed =
        Documents.with(
            encrypted, "/payload", Documents.string(encrypted.getString("payload") + "00"));
    assertThat(browser.post(decrypt, proof(holder, holder.address(), changed)).invalid())
        .containsExactly("/encryptedCredential/payload");
  }
}
