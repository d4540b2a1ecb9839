package org.attestry.issuance.issue;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.project.Projects;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.proof.Signable;
import org.attestry.issuance.proof.Signed;
import org.attestry.issuance.status.Purpose;
import org.attestry.issuance.status.Slot;
import org.attestry.issuance.status.Slots;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.Ids;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;
import org.attestry.types.envelope.Header;

/**
 * Builds credentials, and signs those that need not wait. It holds no transaction while it does.
 */
@Singleton
public class Issuer {
  /** What is left of the limit on a body after {@code {"credential": ...}} and some slack. */
  private static final int MAX_CREDENTIAL_BYTES = StrictJson.MAX_BYTES - 8192;

  private final Types types;
  private final Templates templates;
  private final SigningKeys signingKeys;
  private final Holders holders;
  private final Projects projects;
  private final Slots slots;
  private final URI baseUrl;
  private final Clock clock;

  @Inject
  Issuer(
      Types types,
      Templates templates,
      SigningKeys signingKeys,
      Holders holders,
      Projects projects,
      Slots slots,
      Settings settings,
      Clock clock) {
    this.types = types;
    this.templates = templates;
    this.signingKeys = signingKeys;
    this.holders = holders;
    this.projects = projects;
    this.slots = slots;
    this.baseUrl = settings.baseUrl();
    this.clock = clock;
  }

  public NewCredential prepare(Template template, IssueRequest request) {
    return prepare(template, request, Optional.empty());
  }

  /** A correction bears the name that its template had for the credential that it replaces. */
  public NewCredential prepareInPlaceOf(StoredCredential old, IssueRequest request) {
    return prepare(templates.get(old.template()), request, Optional.of(old.firstIssuedAt()))
        .replacing(old);
  }

  private NewCredential prepare(
      Template template, IssueRequest request, Optional<Instant> firstIssuedAt) {
    CredentialType type = types.get(template.spec().type());
    KeyPair key = signingKeys.current(template.project());
    Did issuer = templates.issuerOf(template, key.address());
    Slot slot = slots.take(template.project(), issuer);
    Instant now = clock.instant();
    Template named = templates.at(template.id(), firstIssuedAt.orElse(now));
    var header =
        new Header(
            Ids.next(now),
            issuer,
            request.validFrom().orElse(now),
            request.end(now),
            Slot.urlOf(baseUrl, slot.list()),
            slot.index(),
            now,
            new Header.Names(named.name(), () -> projects.get(template.project()).name()));
    JsonObject usual = type.credential(header, request.subject());
    JsonObject plain =
        templates.optionsOf(template.id()).suspendable()
            ? SuspensionEntry.addTo(
                usual, Purpose.SUSPENSION.urlOf(baseUrl, slot.list()), slot.index())
            : usual;
    JsonObject unsigned =
        request
            .partOf()
            .map(whole -> Documents.object(plain).add("partOf", "urn:uuid:" + whole).build())
            .orElse(plain);
    // One that is signed later is tried now all the same, so that it cannot fail for its size.
    Signed signed = Signable.of(unsigned, type.definition()).signedBy(key, issuer, now);
    requireVerifiable(signed);
    return new NewCredential(
        named,
        header,
        slot,
        request.details(),
        holders.lookup(request.details().holder().did()),
        unsigned,
        Optional.of(signed).filter(own -> template.issuesAtOnce()));
  }

  private static void requireVerifiable(Signed credential) {
    if (credential.size() > MAX_CREDENTIAL_BYTES) {
      throw Failure.of(
          Failure.Kind.TOO_LARGE,
          "With its proof, this credential would pass the limit of 2 MiB and could not be verified; send a smaller subject");
    }
  }
}
