package org.attestry.types.envelope;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.time.Timestamps;

/**
 * How one type's credentials are laid out.
 *
 * @param typeName the second entry of their {@code type}
 * @param ownContext a JSON-LD context that the schema brings
 */
public record Envelope(Version version, String typeName, Optional<String> ownContext) {
  public static final String SUBJECT = "credentialSubject";

  /** The two versions of the data model, by what differs between them. */
  public enum Version {
    V1_1("issuanceDate", "expirationDate", "JsonSchemaValidator2018"),
    V2_0("validFrom", "validUntil", "JsonSchema");

    private final String from;
    private final String until;
    private final String schemaType;

    Version(String from, String until, String schemaType) {
      this.from = from;
      this.until = until;
      this.schemaType = schemaType;
    }

    public String from() {
      return from;
    }

    public String until() {
      return until;
    }

    public String schemaType() {
      return schemaType;
    }

    public List<String> contexts() {
      return this == V2_0
          ? List.of("https://www.w3.org/ns/credentials/v2")
          : List.of(
              "https://www.w3.org/2018/credentials/v1",
              "https://www.w3.org/ns/credentials/status/v1");
    }
  }

  public static Envelope current(String title) {
    return new Envelope(Version.V2_0, title, Optional.empty());
  }

  /** For Disco's and Polygon ID's schemas, which require {@code issuanceDate}. */
  public static Envelope older(String title, Optional<String> context) {
    return new Envelope(Version.V1_1, pascalCase(title), context);
  }

  /** Such as {@code ProofOfMint} for "Proof of mint"; the text itself if it has no word. */
  public static String pascalCase(String text) {
    String joined =
        Pattern.compile("([\\p{L}\\p{N}])([\\p{L}\\p{M}\\p{N}]*)")
            .matcher(text)
            .results()
            .map(word -> word.group(1).toUpperCase(Locale.ROOT) + word.group(2))
            .collect(Collectors.joining());
    return joined.isEmpty() ? text : joined;
  }

  /** The credential, without its proof. */
  public JsonObject wrap(Header header, String schemaUrl, JsonObject subject) {
    JsonObjectBuilder credential =
        Documents.object()
            .add(
                "@context",
                Documents.array(
                    Stream.concat(version.contexts().stream(), ownContext.stream()).toList()))
            .add("id", "urn:uuid:" + header.id())
            .add("type", Documents.array(List.of("VerifiableCredential", typeName)))
            .add("issuer", Documents.object().add("id", header.issuer().value()))
            .add(version.from, Timestamps.format(header.validFrom()));
    header.validUntil().ifPresent(end -> credential.add(version.until, Timestamps.format(end)));
    return credential
        .add(
            "credentialSchema",
            Documents.object().add("id", schemaUrl).add("type", version.schemaType))
        .add(SUBJECT, subject)
        .add(
            "credentialStatus",
            Documents.object()
                .add("id", header.statusList() + "#" + header.statusIndex())
                .add("type", "BitstringStatusListEntry")
                .add("statusPurpose", "revocation")
                .add("statusListIndex", String.valueOf(header.statusIndex()))
                .add("statusListCredential", header.statusList()))
        .build();
  }

  /** Whether a JSON Pointer into a credential leads into its subject. */
  public static boolean isInSubject(String path) {
    return path.equals("/" + SUBJECT) || path.startsWith("/" + SUBJECT + "/");
  }
}
