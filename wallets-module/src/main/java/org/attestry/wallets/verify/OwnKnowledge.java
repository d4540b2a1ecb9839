package org.attestry.wallets.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.format.Status;
import org.attestry.formats.format.StatusEntry;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.verify.Verdict;
import org.attestry.formats.x509.Certificates;
import org.attestry.formats.x509.TrustedRoot;
import org.attestry.identity.did.Did;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.status.Slot;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.wallets.key.Authority;
import org.attestry.wallets.key.IssuerKey;
import org.attestry.wallets.key.IssuerKeys;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.key.KeyDocuments;
import org.attestry.wallets.rendition.Essence;
import org.attestry.wallets.rendition.RenditionLists;

/** Answers from the database what a verifier elsewhere would fetch from this server. */
@Singleton
class OwnKnowledge {
  private static final Pattern SPELLS_ITS_KEY =
      Pattern.compile("did:(key|jwk|pkh|ethr):|did:[^:]+:0x");

  private final IssuerKeys keys;
  private final SigningKeys recordKeys;
  private final IssuerNames names;
  private final Authority authority;
  private final RenditionLists lists;
  private final Credentials credentials;

  @Inject
  OwnKnowledge(
      IssuerKeys keys,
      SigningKeys recordKeys,
      IssuerNames names,
      Authority authority,
      RenditionLists lists,
      Credentials credentials) {

    this.keys = keys;
    this.recordKeys = recordKeys;
    this.names = names;
    this.authority = authority;
    this.lists = lists;
    this.credentials = credentials;
  }

  /** What is known during one request, in which each row is read once. */
  final class Memo {
    private final Map<String, Optional<IssuerKey>> byId = new HashMap<>();
    private final Map<String, StoredCredential> records = new HashMap<>();
    private final Map<CredentialId, Optional<JsonObject>> bodies = new HashMap<>();

    /** The document at an address, if that is this server's to answer. */
    Optional<byte[]> document(String address, DocumentSource.Kind kind) {
      Optional<String> described = names.describedAt(address, KeyDocuments.METADATA);
      if (described.isPresent()) {
        return Optional.of(
            Documents.bytes(KeyDocuments.metadata(described.get(), keysOf(described.get()))));
      }
      if (kind == DocumentSource.Kind.CRL && address.startsWith(authority.crlUrl(""))) {
        return Optional.of(
            authority
                .crl(address.substring(authority.crlUrl("").length()))
                .orElseThrow(OwnKnowledge::absent));
      }
      if (address.startsWith("did:") && names.isLocal(address)) {
        JsonArray methods =
            Documents.array(KeyDocuments.verificationMethods(address, keysOf(address)));
        return Optional.of(
            Documents.bytes(
                Documents.object().add("id", address).add("assertionMethod", methods).build()));
      }
      // Other software may be served beside us on this host, so only our own paths are refused.
      if (names.projectOf(address).isPresent() || lists.listAt(address).isPresent()) {
        throw absent();
      }
      return Optional.empty();
    }

    /** Any project's key. */
    Optional<IssuerKey> key(VerifyingKey key) {
      return byId.computeIfAbsent(key.multikey(), keys::find);
    }

    boolean isCompromised(VerifyingKey key) {
      if (key.type() == KeyType.SECP256K1) {
        return new Did(key.didKey()).signer().filter(recordKeys::isCompromised).isPresent();
      }
      return key(key).filter(own -> own.status() == KeyStatus.COMPROMISED).isPresent();
    }

    /**
     * A root of a project proves that project alone. Any other proves every issuer but ours, and
     * none that is itself a key.
     */
    TrustedRoot scoped(X509Certificate root) {
      return new TrustedRoot(
          root,
          issuer ->
              key(Certificates.keyOf(root))
                  .map(
                      own ->
                          own.status() != KeyStatus.COMPROMISED
                              && names.projectOf(issuer).equals(Optional.of(own.project())))
                  .orElseGet(
                      () ->
                          !SPELLS_ITS_KEY.matcher(issuer).lookingAt()
                              && !names.isLocal(issuer.split("[#?]", 2)[0])));
    }

    /** The status of an entry in one of our lists, which speak only for their own project. */
    Optional<Status> status(StatusEntry entry, JsonObject envelope) {
      String issuer = Members.id(envelope, "issuer").orElse("");
      return lists
          .listAt(entry.url())
          .map(
              list -> {
                var slot = new Slot(list, entry.index());
                StoredCredential record =
                    Documents.findText(envelope, "id")
                        .flatMap(CredentialId::parse)
                        .flatMap(credentials::snapshot)
                        .filter(found -> found.slot().equals(slot))
                        .or(() -> credentials.at(slot))
                        .filter(
                            found -> names.projectOf(issuer).equals(Optional.of(found.project())))
                        .orElseThrow(
                            () ->
                                Failure.invalid(
                                    "it names a status list of this server, which did not issue it"));
                records.put(record.id().toString(), record);
                return record.revokedAt().isPresent() ? Status.REVOKED : Status.VALID;
              });
    }

    /**
     * What a holder merely asserts has only their presentation's signature, which is no issuer's.
     */
    Optional<Signatory> issuersSignature(Verdict verdict) {
      return verdict.signers().stream()
          .findFirst()
          .filter(any -> !verdict.format().equals("self-asserted"));
    }

    /** The project whose key made a proof that has passed. */
    Optional<ProjectId> signerOf(Verdict verdict) {
      return issuersSignature(verdict)
          .flatMap(Signatory::key)
          .flatMap(this::key)
          .map(IssuerKey::project);
    }

    /**
     * Whether a project signed it with the id and the status of one of its records. The VC-API
     * signs whatever it is given, so what it could have made also has to say what the record says.
     */
    boolean isRendition(Verdict verdict) {
      return recordOf(verdict)
          .filter(
              record ->
                  verdict.format().endsWith("jwt")
                      || bodyOf(record)
                          .map(body -> Likeness.of(verdict, record, body))
                          .orElse(true))
          .isPresent();
    }

    /**
     * Whether a rendition lacks the context that was written for it. RDF does not sign that, and
     * another could swap the names of two claims. An erased record is revoked, and has none.
     */
    boolean hasOtherContext(Verdict verdict) {
      return verdict.signsRdf()
          && recordOf(verdict)
              .flatMap(this::bodyOf)
              .filter(record -> !hasContextOf(verdict, record))
              .isPresent();
    }

    private Optional<StoredCredential> recordOf(Verdict verdict) {
      return verdict
          .id()
          .map(records::get)
          .filter(record -> signerOf(verdict).equals(Optional.of(record.project())));
    }

    private Optional<JsonObject> bodyOf(StoredCredential record) {
      return bodies.computeIfAbsent(record.id(), id -> credentials.bodyOf(record));
    }

    private List<IssuerKey> keysOf(String issuer) {
      List<IssuerKey> all = keys.all(names.projectOf(issuer).orElseThrow(OwnKnowledge::absent));
      all.forEach(key -> byId.put(key.id(), Optional.of(key)));
      return all;
    }
  }

  Memo memo() {
    return new Memo();
  }

  private static boolean hasContextOf(Verdict rendition, JsonObject record) {
    try {
      return rendition.hasOnlyContext(Essence.contextOf(record, Likeness.isBadge(rendition)));
    } catch (Failure hasNoSuchRendition) {
      return false;
    }
  }

  private static Failure absent() {
    return Failure.invalid("this server has no such document");
  }
}
