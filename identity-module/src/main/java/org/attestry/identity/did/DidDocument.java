package org.attestry.identity.did;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Address;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.time.Timestamps;

/** Reads from a DID document which keys may sign credentials. */
final class DidDocument {
  private static final Pattern ACCOUNT =
      Pattern.compile("(?:.*:)?(0x\\p{XDigit}{40})(?:@eip155:\\d+)?");

  /** A reference may lead to a method under any of these. {@code publicKey} is the oldest name. */
  private static final List<String> LISTS =
      List.of(
          "verificationMethod",
          "publicKey",
          "authentication",
          "capabilityInvocation",
          "capabilityDelegation");

  private static final List<Function<JsonValue, Optional<Address>>> FORMS =
      List.of(
          method -> account(method, "blockchainAccountId"),
          method -> account(method, "ethereumAddress"),
          method -> Documents.find(method, "publicKeyJwk").flatMap(PublicKeys::ofJwk),
          method -> Documents.findText(method, "publicKeyHex").flatMap(PublicKeys::ofHex),
          method -> Documents.findText(method, "publicKeyBase64").flatMap(PublicKeys::ofBase64),
          method ->
              Documents.findText(method, "publicKeyMultibase").flatMap(PublicKeys::ofMultibase),
          method ->
              Documents.findText(method, "publicKeyBase58")
                  .flatMap(key -> PublicKeys.ofMultibase("z" + key)));

  private DidDocument() {}

  /** Each such key's address, with the id of the entry that names it. */
  static Map<Address, String> signers(Did did, JsonValue document, Instant now) {
    Map<String, JsonValue> declared = new HashMap<>();
    LISTS.stream()
        .flatMap(list -> Documents.findOneOrMany(document, list).stream())
        .filter(JsonObject.class::isInstance)
        .forEach(method -> declared.putIfAbsent(fragment(did, method), method));
    Map<Address, String> signers = new LinkedHashMap<>();
    for (JsonValue entry : Documents.findOneOrMany(document, "assertionMethod")) {
      JsonValue method =
          entry instanceof JsonString
              ? declared.getOrDefault(fragment(did, entry), JsonValue.NULL)
              : entry;
      if (!hasEnded(method, now)) {
        FORMS.stream()
            .flatMap(form -> form.apply(method).stream())
            .findFirst()
            .ifPresent(address -> signers.putIfAbsent(address, idOf(did, method)));
      }
    }
    for (JsonValue service : Documents.findItems(document, "service")) {
      if (Documents.findOneOrMany(service, "type").contains(Documents.string("wallet"))) {
        account(service, "serviceEndpoint")
            .ifPresent(address -> signers.putIfAbsent(address, idOf(did, service)));
      }
    }
    return signers;
  }

  /** A proof's own date is its signer's word, so a key that has ended counts for none. */
  private static boolean hasEnded(JsonValue method, Instant now) {
    try {
      return Stream.of("revoked", "expires")
          .flatMap(end -> Documents.findText(method, end).stream())
          .anyMatch(end -> !Timestamps.parseAsUtc(end).isAfter(now));
    } catch (Failure noDate) {
      return true;
    }
  }

  /** An id within the document, whether it is written with the DID or without. */
  private static String fragment(Did did, JsonValue entry) {
    String id = Documents.findText(entry).or(() -> Documents.findText(entry, "id")).orElse("");
    return id.startsWith(did + "#") ? id.substring(did.value().length()) : id;
  }

  private static String idOf(Did did, JsonValue entry) {
    String fragment = fragment(did, entry);
    return did + (fragment.matches("#[!-~]{1,200}") ? fragment : "#wallet");
  }

  private static Optional<Address> account(JsonValue entry, String member) {
    return Documents.findText(entry, member)
        .map(ACCOUNT::matcher)
        .filter(Matcher::matches)
        .map(parts -> Address.parse(parts.group(1).toLowerCase(Locale.ROOT)));
  }
}
