package org.attestry.types.polygon;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.definition.SchemaReader;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.SchemaGraph;

/** The documents with which a Polygon ID issuer node can issue a type, and verifiers query it. */
public final class PolygonDocuments {
  private static final String CREDENTIAL = "VerifiableCredential";

  /** What the W3C context defines inside a credential, where a type's terms are in force too. */
  private static final Set<String> CREDENTIAL_TERMS =
      Set.of(
          "cred",
          "sec",
          "credentialSchema",
          "credentialStatus",
          "credentialSubject",
          "evidence",
          "expirationDate",
          "holder",
          "issued",
          "issuer",
          "issuanceDate",
          "refreshService",
          "termsOfUse",
          "validFrom",
          "validUntil");

  private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>&#!|~]");

  private final CredentialType type;
  private final String typeName;
  private final List<Term> terms;
  private final JsonObject subject;

  /** Throws {@link Failure} naming each field that Polygon ID cannot express. */
  public PolygonDocuments(CredentialType type) {
    SchemaGraph graph = type.definition().graph();
    // A schema that was written for Polygon ID means the JSON-LD type by "type".
    boolean linked = Documents.find(graph.root().json(), "$metadata", "uris").isPresent();
    this.type = type;
    this.typeName = Envelope.pascalCase(type.definition().title());
    this.terms =
        Terms.of(SchemaReader.subjectOf(graph), linked ? Set.of("id", "type") : Set.of("id"));
    if (!Character.isLetterOrDigit(typeName.codePointAt(0))
        || typeName.matches("Verifiable(Credential|Presentation)")) {
      throw Failure.invalid(
          "/title", "cannot be expressed for Polygon ID: it has to be a name of its own, in words");
    }
    Failure.refuseAny(
        terms.stream()
            .filter(term -> isTaken(term.name()))
            .map(
                term ->
                    Terms.inexpressible(
                        term.path(), "the W3C context gives this name another meaning"))
            .toList());
    this.subject = Draft7Subject.of(graph);
  }

  public String vocabulary() {
    return terms.stream()
        .flatMap(Term::family)
        .map(
            term ->
                "# %s\n\n%s\n"
                    .formatted(
                        plainText(term.dottedPath()),
                        plainText(
                            term.description().isBlank()
                                ? "A field of " + typeName + "."
                                : term.description())))
        .collect(Collectors.joining("\n"));
  }

  public JsonObject context() {
    JsonObjectBuilder definition =
        Documents.object()
            .add("@id", url("context.jsonld") + "#" + fragment(typeName))
            .add("@context", scope(terms));
    return Documents.object()
        .add("@context", Documents.array().add(preamble().add(typeName, definition)))
        .build();
  }

  public JsonObject schema() {
    JsonObject envelope = Resources.json(PolygonDocuments.class, "envelope.json");
    JsonObjectBuilder uris =
        Documents.object()
            .add("jsonLdContext", url("context.jsonld"))
            .add("jsonSchema", url("schema.json"));
    JsonObjectBuilder schema =
        Documents.object(Documents.with(envelope, "/properties/" + Envelope.SUBJECT, subject))
            .add("title", type.definition().title())
            .add(
                "$metadata",
                Documents.object().add("uris", uris).add("type", typeName).add("version", "1.0"));
    return schema.build();
  }

  /**
   * JSON-LD applies the contexts of a credential's types in the order of their names. A term of
   * ours may share a name with the W3C's only if it comes first, and gives way.
   */
  private boolean isTaken(String name) {
    return name.equals("type")
        || name.equals("proof")
        || name.equals(typeName)
        || name.equals(CREDENTIAL)
        || (CREDENTIAL_TERMS.contains(name) && typeName.compareTo(CREDENTIAL) > 0);
  }

  /** iden3 reads each level's context by itself, so each declares the prefixes again. */
  private JsonObjectBuilder scope(List<Term> members) {
    JsonObjectBuilder scope =
        preamble()
            .add("vocab", url("vocab.md") + "#")
            .add("xsd", "http://www.w3.org/2001/XMLSchema#");
    for (Term term : members) {
      JsonObjectBuilder definition =
          Documents.object().add("@id", "vocab:" + fragment(term.dottedPath()));
      term.datatype()
          .ifPresentOrElse(
              datatype -> definition.add("@type", "xsd:" + datatype),
              () -> definition.add("@context", scope(term.members())));
      if (CREDENTIAL_TERMS.contains(term.name())) {
        definition.add("@protected", false);
      }
      scope.add(term.name(), definition);
    }
    return scope;
  }

  private static JsonObjectBuilder preamble() {
    return Documents.object()
        .add("@version", new BigDecimal("1.1"))
        .add("@protected", true)
        .add("id", "@id")
        .add("type", "@type");
  }

  private String url(String document) {
    return type.url() + "/polygon-id/" + document;
  }

  private static String fragment(String name) {
    return URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }

  private static String plainText(String text) {
    return MARKUP.matcher(text.strip().replaceAll("\\s+", " ")).replaceAll("\\\\$0");
  }
}
