package org.attestry.issuance.verify;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.proof.Proven;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.catalogue.Types;

/** Verifies credentials. Our own are checked against what we stored, never through our own URLs. */
@Singleton
public class Verifier {
  private final Credentials credentials;
  private final Types types;
  private final Clock clock;

  @Inject
  Verifier(Credentials credentials, Types types, Clock clock) {
    this.credentials = credentials;
    this.types = types;
    this.clock = clock;
  }

  /** Verifies for a project, among whose types another issuer's schema is looked up. */
  public Verdict verify(ProjectId asker, JsonObject credential) {
    Proven proven;
    try {
      proven = Proven.check(credential);
      requireSignedByIssuer(proven);
    } catch (Failure failure) {
      Check proof = Check.failed("Invalid Proof: " + failure.getMessage());
      return foreign(asker, credential, proof);
    }
    return Documents.findText(credential, "id")
        .flatMap(CredentialId::parse)
        .flatMap(id -> credentials.recordOf(id, proven))
        .map(stored -> own(credential, stored))
        .orElseGet(() -> foreign(asker, credential, Check.PASSED));
  }

  private Verdict own(JsonObject credential, Credentials.OwnRecord stored) {
    return new Verdict(
        Proven.issuerOf(credential),
        true,
        Check.PASSED,
        SchemaCheck.against(types.get(stored.template().spec().type()), credential),
        DateCheck.of(credential, clock.instant()),
        stored.revoked() ? Check.failed("Credential Revoked") : Check.PASSED);
  }

  private Verdict foreign(ProjectId asker, JsonObject credential, Check proof) {
    boolean namesStatus =
        credential.containsKey("credentialStatus") || credential.containsKey("nft");
    return new Verdict(
        Proven.issuerOf(credential),
        false,
        proof,
        SchemaCheck.ofForeign(credential, url -> types.withSchemaUrl(asker, url)),
        DateCheck.of(credential, clock.instant()),
        namesStatus
            ? Check.unknown("Status Unknown: it was not issued by this server")
            : Check.SKIPPED);
  }

  private static void requireSignedByIssuer(Proven proven) {
    Address issuer =
        proven
            .issuer()
            .address()
            .orElseThrow(() -> Failure.invalid("the issuer's DID holds no address"));
    if (!issuer.equals(proven.signer())) {
      throw Failure.invalid("the credential was changed, or was not signed by its issuer");
    }
  }
}
