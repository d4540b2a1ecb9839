package org.attestry.wallets.vci;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.json.Documents;
import org.attestry.wallets.offer.Configuration;
import org.attestry.wallets.offer.CredentialIssuer;

/**
 * A checked authorization request.
 *
 * @param challenge PKCE's, by S256
 * @param dpopKey the thumbprint of the key that the token request has to prove
 * @param offer absent if the wallet began by itself
 * @param detailed whether it asked by {@code authorization_details}
 */
record Pushed(
    CredentialIssuer issuer,
    String client,
    String redirectUri,
    Optional<String> state,
    String challenge,
    Optional<String> dpopKey,
    Optional<UUID> offer,
    List<Configuration> wanted,
    boolean detailed) {
  static Pushed restore(JsonObject stored) {
    return new Pushed(
        CredentialIssuer.named(stored.getString("issuer")).orElseThrow(),
        stored.getString("client"),
        stored.getString("redirectUri"),
        Documents.findText(stored, "state"),
        stored.getString("challenge"),
        Documents.findText(stored, "dpopKey"),
        Documents.findText(stored, "offer").map(UUID::fromString),
        Members.texts(stored, "wanted").stream()
            .flatMap(id -> Configuration.parse(id).stream())
            .toList(),
        stored.getBoolean("detailed"));
  }

  JsonObject json() {
    JsonObjectBuilder json =
        Documents.object()
            .add("issuer", issuer.name())
            .add("client", client)
            .add("redirectUri", redirectUri)
            .add("challenge", challenge)
            .add("wanted", Documents.array(wanted.stream().map(Configuration::id).toList()))
            .add("detailed", detailed);
    state.ifPresent(text -> json.add("state", text));
    dpopKey.ifPresent(key -> json.add("dpopKey", key));
    offer.ifPresent(id -> json.add("offer", id.toString()));
    return json.build();
  }
}
