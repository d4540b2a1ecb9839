package org.attestry.issuance.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.issue.Nft;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.template.Signer;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateSpec;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.Types;

/**
 * Verifies EIP-712 credentials. Our own are checked against what we stored, never through our own
 * URLs.
 */
@Singleton
public class Verifier {

  private final OwnRecords records;
  private final Templates templates;
  private final Types types;
  private final SigningKeys signingKeys;
  private final IssuerCheck issuers;
  private final ForeignStatus foreignStatus;
  private final Clock clock;

  @Inject
  Verifier(
      OwnRecords records,
      Templates templates,
      Types types,
      SigningKeys signingKeys,
      IssuerCheck issuers,
      ForeignStatus foreignStatus,
      Clock clock) {
    this.records = records;
    this.templates = templates;
    this.types = types;
    this.signingKeys = signingKeys;
    this.issuers = issuers;
    this.foreignStatus = foreignStatus;
    this.clock = clock;
  }

  /** Verifies for a project, among whose types another issuer's schema is looked up. */
  public Verdict verify(ProjectId asker, JsonObject credential) {

    List<Proven> proofs;
    try {
      proofs = Proven.checkEach(credential);
    } catch (Failure failure) {
      return foreign(asker, credential, Check.failed("Invalid Proof: " + failure.getMessage()));
    }
    return Documents.findText(credential, "id")
        .flatMap(CredentialId::parse)
        .flatMap(id -> proofs.stream().flatMap(proof -> records.of(id, proof).stream()).findFirst())
        .map(stored -> own(credential, proofs, stored))
        .orElseGet(() -> foreign(asker, credential, signers(proofs)));
  }

  /** Checks any W3C credential against the schemas that it names and that the project knows. */
  public Check schemaOf(ProjectId asker, JsonObject credential) {
    return SchemaCheck.ofForeign(credential, url -> types.withSchemaUrl(asker, url));
  }

  private Check signers(List<Proven> proofs) {
    return proofs.stream().map(Proven::signer).anyMatch(signingKeys::isCompromised)
        ? Check.failed("Invalid Proof: the key that signed it is marked compromised")
        : issuers.of(proofs);
  }

  private Verdict own(JsonObject credential, List<Proven> proofs, OwnRecords.Stored stored) {
    Template template = templates.get(stored.template());
    TemplateSpec spec = template.spec();
    return new Verdict(
        Proven.issuerOf(credential),
        true,
        // A delegated issuer may since have taken the key out of their DID document.
        proofs.size() > 1
            ? signers(proofs)
            : spec.signer() instanceof Signer.Delegated ? issuers.of(proofs) : Check.PASSED,
        SchemaCheck.against(types.get(spec.type()), credential, Nft::without),
        DateCheck.of(credential, clock.instant()),
        stored.status(),
        Optional.of(template.project()));
  }

  /** Nothing is fetched on the word of a credential whose proof has not passed. */
  private Verdict foreign(ProjectId asker, JsonObject credential, Check proof) {
    boolean namesStatus =
        credential.containsKey("credentialStatus") || credential.containsKey("nft");
    Check unasked =
        namesStatus ? Check.unknown("Status Unknown: the proof did not pass") : Check.SKIPPED;
    return new Verdict(
        Proven.issuerOf(credential),
        false,
        proof,
        schemaOf(asker, credential),
        DateCheck.of(credential, clock.instant()),
        proof.error().isEmpty() ? foreignStatus.of(credential) : unasked);
  }
}
