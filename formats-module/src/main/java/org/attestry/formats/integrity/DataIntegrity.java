package org.attestry.formats.integrity;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.jsonld.ClaimsContext;
import org.attestry.formats.jsonld.Graph;
import org.attestry.formats.key.Signer;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.model.Moments;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/** Adds a Data Integrity proof to a credential or a presentation, beside any that it has. */
public final class DataIntegrity implements Securer {
  static final String PROOF = "proof";
  static final String VALUE = "proofValue";
  static final String TYPE = "DataIntegrityProof";

  private static final List<String> ALWAYS_DISCLOSED =
      List.of(
          "issuer",
          "validFrom",
          "validUntil",
          "issuanceDate",
          "expirationDate",
          "credentialStatus");

  private final Cryptosuite suite;
  private final DocumentSource source;
  private final Optional<List<String>> mandatory;
  private final JsonObject options;

  /** Knows the pinned contexts alone. */
  public DataIntegrity(Cryptosuite suite) {
    this(suite, DocumentSource.NONE, Optional.empty(), JsonValue.EMPTY_JSON_OBJECT);
  }

  private DataIntegrity(
      Cryptosuite suite,
      DocumentSource source,
      Optional<List<String>> mandatory,
      JsonObject options) {
    this.suite = suite;
    this.source = source;
    this.mandatory = mandatory;
    this.options = options;
  }

  /** Gets other contexts from this source. */
  public DataIntegrity reading(DocumentSource contexts) {
    return new DataIntegrity(suite, contexts, mandatory, options);
  }

  /** What ecdsa-sd-2023 always discloses, in place of the issuer, the dates and the status. */
  public DataIntegrity alwaysDisclosing(List<String> pointers) {
    return new DataIntegrity(suite, source, Optional.of(List.copyOf(pointers)), options);
  }

  /**
   * Signs further members of the proof, such as {@code challenge}, {@code domain} or {@code id}.
   */
  public DataIntegrity withOptions(JsonObject members) {
    return new DataIntegrity(suite, source, mandatory, members);
  }

  /**
   * What a holder shows of an ecdsa-sd-2023 credential: the mandatory members, and those at these
   * JSON Pointers.
   *
   * @throws Failure if it has no base proof, or a pointer leads nowhere or into a JSON value
   */
  public static JsonObject derive(
      JsonObject credential, List<String> pointers, DocumentSource source) {
    JsonObject base =
        Documents.findOneOrMany(credential, PROOF).stream()
            .filter(
                proof ->
                    Members.text(proof, "cryptosuite").equals(Cryptosuite.ECDSA_SD_2023.label()))
            .findFirst()
            .orElseThrow(() -> Failure.invalid("/proof", "expected an ecdsa-sd-2023 base proof"))
            .asJsonObject();
    return new SelectiveDisclosure(new Fetches(source))
        .derive(Members.without(credential, PROOF), base, pointers);
  }

  @Override
  public Secured secure(JsonObject credential, Signer signer, Instant now) {
    suite.requireFits(signer.key());
    JsonObject document = withContext(Members.without(credential, PROOF));
    boolean presentation = DataModel.isPresentation(document);
    JsonValue context = requireNonNull(document.get(DataModel.CONTEXT));
    JsonObject unsigned =
        Documents.object()
            .add("type", TYPE)
            .add("cryptosuite", suite.label())
            .add("created", Moments.format(now))
            .add("verificationMethod", signer.keyId())
            .add(
                "proofPurpose",
                presentation ? PublishedKeys.AUTHENTICATION : PublishedKeys.ASSERTION)
            .addAll(Documents.object(options))
            .build();
    JsonObject config = DataModel.withContext(unsigned, context);
    JsonObject proof =
        Documents.object(suite.signsJson() ? config : unsigned)
            .add(VALUE, proofValue(document, config, signer))
            .build();
    JsonArrayBuilder proofs = Documents.array();
    Documents.findOneOrMany(credential, PROOF).forEach(proofs::add);
    return new Secured(
        presentation ? "application/vp" : "application/vc",
        Documents.object(document)
            .add(PROOF, credential.containsKey(PROOF) ? proofs.add(proof).build() : proof)
            .build());
  }

  private JsonObject withContext(JsonObject document) {
    if (!document.containsKey(DataModel.CONTEXT)) {
      requireSubject(document);
      return switch (suite) {
        case EDDSA_JCS_2022, ECDSA_JCS_2019 -> DataModel.withOpenContext(document);
        case EDDSA_RDFC_2022, ECDSA_RDFC_2019 ->
            DataModel.withContext(document, ClaimsContext.of(document));
        case ECDSA_SD_2023 ->
            DataModel.withContext(document, ClaimsContext.forDisclosure(document));
      };
    }
    List<String> contexts = Members.texts(document, DataModel.CONTEXT);
    if (DataModel.isVersion2(document)
        || contexts.stream()
            .anyMatch(url -> url.startsWith("https://w3id.org/security/data-integrity/"))) {
      return document;
    }
    return ProofConfig.appendContext(document, "https://w3id.org/security/data-integrity/v2");
  }

  /** Verifiers of embedded proofs hold the subject to the data model; those of tokens do not. */
  private static void requireSubject(JsonObject credential) {
    String remedy = " in this format; jwt and sd-jwt can carry it as it is";
    JsonObject subject =
        Documents.findObject(credential, DataModel.SUBJECT).orElse(JsonValue.EMPTY_JSON_OBJECT);
    if (subject.isEmpty()) {
      throw Failure.invalid("/credentialSubject", "has to be an object with a claim" + remedy);
    }
    if (subject.containsKey("id") && !Members.isIri(Members.text(subject, "id"))) {
      throw Failure.invalid("/credentialSubject/id", "has to be a URI" + remedy);
    }
  }

  private String proofValue(JsonObject document, JsonObject config, Signer signer) {
    Sha sha = signer.key().type().hash();
    Jcs.requireExact(document, Place.ROOT);
    if (suite.signsJson()) {
      return Encodings.base58(signer.sign(ProofConfig.jsonMessage(config, document, sha)));
    }
    var fetches = new Fetches(source);
    Graph graph = Graph.of(document, fetches);
    Failure.refuseAny(graph.rounded());
    byte[] configHash = Graph.of(config, fetches).hash(sha, fetches.budget());
    if (suite == Cryptosuite.ECDSA_SD_2023) {
      List<String> pointers =
          mandatory.orElseGet(
              () ->
                  ALWAYS_DISCLOSED.stream()
                      .filter(document::containsKey)
                      .map(name -> "/" + name)
                      .toList());
      return new SelectiveDisclosure(fetches).base(document, graph, configHash, pointers, signer);
    }
    return Encodings.base58(
        signer.sign(Encodings.join(configHash, graph.hash(sha, fetches.budget()))));
  }
}
