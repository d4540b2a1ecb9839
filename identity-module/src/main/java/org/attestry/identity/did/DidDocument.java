package org.attestry.identity.did;

import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Address;
import org.attestry.kernel.json.Documents;

/** Reads from a DID document which keys may sign credentials. */
final class DidDocument {
  private static final Pattern ACCOUNT =
      Pattern.compile("(?:.*:)?(0x\\p{XDigit}{40})(?:@eip155:\\d+)?");
  private static final Pattern COORDINATE = Pattern.compile("[\\w-]{43}=?");

  private DidDocument() {}

  /** Each such key's address, with the id of the entry that names it. */
  static Map<Address, String> signers(Did did, JsonValue document) {
    Map<String, JsonValue> declared = new HashMap<>();
    Documents.findItems(document, "verificationMethod")
        .forEach(method -> declared.put(fragment(did, method), method));
    Map<Address, String> signers = new LinkedHashMap<>();
    for (JsonValue entry : Documents.findOneOrMany(document, "assertionMethod")) {
      JsonValue method =
          entry instanceof JsonString
              ? declared.getOrDefault(fragment(did, entry), JsonValue.NULL)
              : entry;
      account(method, "blockchainAccountId")
          .or(() -> jwk(method))
          .ifPresent(address -> signers.putIfAbsent(address, idOf(did, method)));
    }
    for (JsonValue service : Documents.findItems(document, "service")) {
      if (Documents.findOneOrMany(service, "type").contains(Documents.string("wallet"))) {
        account(service, "serviceEndpoint")
            .ifPresent(address -> signers.putIfAbsent(address, idOf(did, service)));
      }
    }
    return signers;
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

  private static Optional<Address> jwk(JsonValue method) {
    List<byte[]> point =
        Stream.of("x", "y")
            .flatMap(name -> Documents.findText(method, "publicKeyJwk", name).stream())
            .filter(COORDINATE.asMatchPredicate())
            .map(Base64.getUrlDecoder()::decode)
            .toList();
    return Documents.findText(method, "publicKeyJwk", "crv")
        .filter(curve -> curve.equals("secp256k1") && point.size() == 2)
        .map(
            curve ->
                Address.ofPublicKey(
                    ByteBuffer.allocate(64).put(point.get(0)).put(point.get(1)).array()));
  }
}
