package org.attestry.formats.source;

import org.attestry.kernel.failure.Failure;

/** Gives the documents that a credential refers to. Guarding and caching are its business. */
@FunctionalInterface
public interface DocumentSource {
  /** Has no documents. Pinned contexts, did:key, did:jwk and did:pkh need none. */
  DocumentSource NONE =
      (address, kind) -> {
        throw Failure.notFound("no documents are fetched here");
      };

  /**
   * The bytes of a document.
   *
   * @param address a URL, or for {@link Kind#CONTROLLER} also a DID; never with a fragment
   * @throws Failure if it cannot be had; the message goes into the verdict
   */
  byte[] fetch(String address, Kind kind);

  /** What is asked for, which says what to accept and how long a copy may be kept. */
  enum Kind {
    CONTEXT("application/ld+json, application/json"),
    /** A DID document, a controller document or a single verification method. */
    CONTROLLER("application/did+json, application/ld+json, application/json"),
    /** The {@code jwt-vc-issuer} metadata, or the key set that it names. */
    ISSUER_METADATA("application/json"),
    STATUS_LIST("application/vc, application/vc+jwt, application/ld+json, application/json"),
    TOKEN_STATUS_LIST("application/statuslist+jwt"),
    MDOC_STATUS_LIST("application/statuslist+cwt"),
    /** An Open Badges 2.0 assertion, badge class, profile, key or revocation list. */
    HOSTED_BADGE("application/ld+json, application/json"),
    CRL("application/pkix-crl");

    private final String accept;

    Kind(String accept) {
      this.accept = accept;
    }

    /** The value for an {@code Accept} header. */
    public String accept() {
      return accept;
    }
  }
}
