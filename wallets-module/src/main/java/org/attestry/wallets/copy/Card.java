package org.attestry.wallets.copy;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.json.Documents;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.library.Library;
import org.attestry.wallets.rendition.Essence;
import org.attestry.wallets.rendition.TypeMetadata;

/**
 * A kind of credential as a wallet knows it: a template, or a type of the library.
 *
 * @param key the template's id, or the library type's name
 * @param look the members of OpenID4VCI's {@code display}
 * @param namespace the one that its mdoc has
 */
public record Card(
    String key,
    CredentialType type,
    JsonObject look,
    String vct,
    String docType,
    String namespace) {
  /** The claim that says how the issuer knows a fact. No holder can withhold it from an SD-JWT. */
  public static final String METHOD = "verificationMethod";

  public String name() {
    return look.getString("name");
  }

  public boolean isFact() {
    return Library.find(key).isPresent();
  }

  public List<String> w3cTypes() {
    return Essence.typesOf(type.definition().title());
  }

  /** Where a claim at this path of the subject lies in a format. An mdoc's elements are whole. */
  public List<JsonValue> place(WalletFormat format, List<JsonValue> path) {
    String first = Members.text(path.get(0));
    if (format == WalletFormat.MDOC) {
      return List.of(Documents.string(namespace), path.get(0));
    }
    return format == WalletFormat.SD_JWT && !TypeMetadata.isReserved(first)
        ? path
        : Stream.concat(Stream.of(Documents.string(Envelope.SUBJECT)), path.stream()).toList();
  }

  /** The default {@code docType} and namespace of a type. Copies carry it, so it never changes. */
  public static String docTypeOf(TypeId type) {
    return "org.attestry." + type.project().map(project -> project + ".").orElse("") + type.name();
  }
}
