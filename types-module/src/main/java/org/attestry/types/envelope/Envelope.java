package org.attestry.types.envelope;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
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
 * @param fit what the schema demands otherwise
 */
public record Envelope(Version version, String typeName, Optional<String> ownContext, Fit fit) {
  public static final String SUBJECT = "credentialSubject";
  static final String PROOF = "proof";
  static final String BASE_TYPE = "VerifiableCredential";

  /** VC 2.0's context has no vocabulary for claims, and the data model demands this one instead. */
  private static final String UNDEFINED_TERMS =
      "https://www.w3.org/ns/credentials/undefined-terms/v2";

  public Envelope(Version version, String typeName, Optional<String> ownContext) {
    this(version, typeName, ownContext, Fit.NONE);
  }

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
            .add("@context", Documents.array(contexts()))
            .add("id", "urn:uuid:" + header.id())
            .add("type", Documents.array(List.of(BASE_TYPE, typeName)))
            .add("issuer", Documents.object().add("id", header.issuer().value()))
            .add(version.from, Timestamps.format(header.validFrom()));
    header.validUntil().ifPresent(end -> credential.add(version.until, Timestamps.format(end)));
    credential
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
                .add("statusListCredential", header.statusList()));
    return fit.members().isEmpty() ? credential.build() : fit.applyTo(credential.build(), header);
  }

  /** The credential with its proof, which is in a list if the schema wants it so. */
  public JsonObject withProof(JsonObject credential, JsonObject proof) {
    return Documents.object(credential)
        .add(PROOF, fit.members().contains(PROOF) ? Documents.array(List.of(proof)) : proof)
        .build();
  }

  /** The same, with no context for undefined terms. */
  public Envelope bare() {
    return new Envelope(
        version, typeName, ownContext, fit.with("@context", knownContexts(version)));
  }

  Envelope without(String change) {
    return new Envelope(version, typeName, ownContext, fit.without(change));
  }

  List<JsonValue> knownContexts(Version of) {
    return Documents.array(Stream.concat(of.contexts().stream(), ownContext.stream()).toList());
  }

  private List<String> contexts() {
    Optional<String> last =
        ownContext.or(() -> Optional.of(UNDEFINED_TERMS).filter(any -> version == Version.V2_0));
    return Stream.concat(version.contexts().stream(), last.stream()).toList();
  }

  /** Whether a JSON Pointer into a credential leads into its subject. */
  public static boolean isInSubject(String path) {
    return path.equals("/" + SUBJECT) || path.startsWith("/" + SUBJECT + "/");
  }
}
