package org.attestry.formats.jsonld;

/** Translates between a credential's types and the IRIs that they stand for. */
public final class TypeNames {
  private static final String BASE = "VerifiableCredential";

  private TypeNames() {}

  /** For a type of a credential whose context is a {@link ClaimsContext}. */
  public static String iriOf(String name) {
    return name.equals(BASE)
        ? "https://www.w3.org/2018/credentials#" + BASE
        : Vocabulary.OPEN + Vocabulary.encode(name);
  }

  /** As a verdict on signed RDF gives it: the IRI itself, unless a pinned context has a name. */
  public static String nameOf(String iri) {
    return Vocabulary.typeNameOf(iri);
  }
}
