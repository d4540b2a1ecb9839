package org.attestry.issuance.token;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.issuance.credential.CredentialSigned;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.template.Template;
import org.attestry.types.envelope.Envelope;

/**
 * What a token tells everyone. Of the issuer's display data, whatever repeats a claim or the
 * recipient is left out.
 */
final class TokenMetadata {
  /** A shorter claim, such as a grade, is looked for only as a whole value. */
  private static final int TELLING_LENGTH = 4;

  /** Each part of each attribute is compared with every claim. */
  private static final int MAX_ATTRIBUTES = 50;

  private static final int MAX_PARTS = 4;

  private final Set<String> secrets = new HashSet<>();

  private TokenMetadata() {}

  static JsonObject of(CredentialSigned signed) {
    var filter = new TokenMetadata();
    leaves(signed.credential().getJsonObject(Envelope.SUBJECT)).forEach(filter.secrets::add);
    signed
        .details()
        .holder()
        .contact()
        .ifPresent(contact -> filter.secrets.add(contact.value().toLowerCase(Locale.ROOT)));
    JsonObject given = signed.details().metadata().orElse(JsonValue.EMPTY_JSON_OBJECT);
    JsonObjectBuilder metadata = display(signed.template());
    for (String name : List.of("name", "description", "image")) {
      Documents.findText(given, name)
          .map(Documents::string)
          .filter(filter::isHarmless)
          .ifPresent(value -> metadata.add(name, value));
    }
    return metadata
        .add(
            "attributes",
            Documents.array(
                Documents.findItems(given, "attributes").stream()
                    .limit(MAX_ATTRIBUTES)
                    .filter(filter::isHarmless)
                    .toList()))
        .add("credentialId", signed.id().toString())
        .build();
  }

  static JsonObjectBuilder display(Template template) {
    JsonObjectBuilder display = Documents.object().add("name", template.name());
    Documents.findText(template.spec().metadata(), "description")
        .ifPresent(text -> display.add("description", text));
    Documents.findText(template.spec().metadata(), "imageUrl")
        .ifPresent(url -> display.add("image", url));
    return display;
  }

  private boolean isHarmless(JsonValue value) {
    return leaves(value).count() <= MAX_PARTS
        && leaves(value)
            .noneMatch(
                text ->
                    secrets.contains(text)
                        || secrets.stream()
                            .anyMatch(
                                secret ->
                                    secret.length() >= TELLING_LENGTH && text.contains(secret)));
  }

  private static Stream<String> leaves(JsonValue value) {
    return switch (value.getValueType()) {
      case OBJECT -> value.asJsonObject().values().stream().flatMap(TokenMetadata::leaves);
      case ARRAY -> value.asJsonArray().stream().flatMap(TokenMetadata::leaves);
      default ->
          Stream.of(Documents.findText(value).orElseGet(value::toString).toLowerCase(Locale.ROOT));
    };
  }
}
