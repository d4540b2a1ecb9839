package org.attestry.wallets.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArray;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.attestry.formats.format.Signatory;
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
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.wallets.key.Authority;
import org.attestry.wallets.key.IssuerKey;
import org.attestry.wallets.key.IssuerKeys;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.key.KeyDocuments;

/** Answers from the database what a verifier elsewhere would fetch from this server. */
@Singleton
class OwnKnowledge {
  private static final Pattern SPELLS_ITS_KEY =
      Pattern.compile("did:(key|jwk|pkh|ethr):|did:[^:]+:0x");

  private final IssuerKeys keys;
  private final SigningKeys recordKeys;
  private final IssuerNames names;
  private final Authority authority;
  private final OwnRecords ownRecords;

  @Inject
  OwnKnowledge(
      IssuerKeys keys,
      SigningKeys recordKeys,
      IssuerNames names,
      Authority authority,
      OwnRecords ownRecords) {

    this.keys = keys;
    this.recordKeys = recordKeys;
    this.names = names;
    this.authority = authority;
    this.ownRecords = ownRecords;
  }

  /** What is known during one request, in which each row is read once. */
  final class Memo {
    private final Map<String, Optional<IssuerKey>> byId = new HashMap<>();
    private final OwnRecords.Memo records = ownRecords.memo();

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
      if (names.projectOf(address).isPresent() || ownRecords.isList(address)) {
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

    OwnRecords.Memo records() {
      return records;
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

    /** Whether it is a rendition or a wallet's copy of one of this server's records. */
    boolean isIssuedHere(Verdict verdict) {
      return signerOf(verdict).filter(signer -> records.isIssued(verdict, signer)).isPresent();
    }

    /** Whether it is ours, but lacks the context that was written for it. */
    boolean hasOtherContext(Verdict verdict) {
      return signerOf(verdict)
          .filter(signer -> records.hasOtherContext(verdict, signer))
          .isPresent();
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

  private static Failure absent() {
    return Failure.invalid("this server has no such document");
  }
}
