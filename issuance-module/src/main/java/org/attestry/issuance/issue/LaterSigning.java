package org.attestry.issuance.issue;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.CredentialRequested;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.credential.Stage;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.proof.Proven;
import org.attestry.issuance.proof.Signable;
import org.attestry.issuance.proof.Signed;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Signer;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.Types;

/** Signs, from the outbox, the credentials that wait for a contract or for a delegated signer. */
@Singleton
public class LaterSigning implements Worker {
  private static final String KIND = "signature";
  private static final Duration CONTRACT_POLL = Duration.ofSeconds(10);
  private static final List<Duration> PAUSES =
      Worker.pausesOf("1S", "2S", "5S", "15S", "1M", "5M", "30M", "2H", "5H", "10H");

  private final Credentials credentials;
  private final Register register;
  private final Templates templates;
  private final Contracts contracts;
  private final Types types;
  private final SigningKeys signingKeys;
  private final DelegatedSigner delegated;
  private final Outbox outbox;
  private final Clock clock;

  @Inject
  LaterSigning(
      Credentials credentials,
      Register register,
      Templates templates,
      Contracts contracts,
      Types types,
      SigningKeys signingKeys,
      DelegatedSigner delegated,
      Outbox outbox,
      Clock clock) {
    this.credentials = credentials;
    this.register = register;
    this.templates = templates;
    this.contracts = contracts;
    this.types = types;
    this.signingKeys = signingKeys;
    this.delegated = delegated;
    this.outbox = outbox;
    this.clock = clock;
  }

  /** Lets the credentials that waited for this template's contract go on. */
  public void contractIsReady(Template template) {
    outbox.hurry(KIND, laneOf(template));
  }

  void plan(@Observes CredentialRequested requested) {
    Template template = requested.template();
    outbox.add(
        new NewJob(
            template.project().value(),
            KIND,
            laneOf(template),
            requested.id().toString(),
            JsonValue.EMPTY_JSON_OBJECT));
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public List<Duration> pauses() {
    return PAUSES;
  }

  @Override
  public Progress work(Job job) throws CallFailed {
    StoredCredential stored = credentials.find(idOf(job)).orElseThrow();
    if (stored.stage() != Stage.SIGNING) {
      return Progress.done();
    }
    Template template = templates.get(stored.template());
    JsonObject unsigned = credentials.bodyOf(stored).orElseThrow();
    if (template.spec().anchored()) {
      Optional<Address> contract = contracts.addressOf(template);
      if (contract.isEmpty()) {
        return Progress.again(CONTRACT_POLL);
      }
      unsigned =
          new Nft(template.chain(), contract.get(), stored.tokenId().orElseThrow()).addTo(unsigned);
    }
    Signed signed = sign(template, unsigned);
    return Progress.done(() -> register.signed(stored.id(), signed));
  }

  @Override
  public void failed(Job job, String reason, boolean forGood) {
    register.notSigned(idOf(job), reason, forGood);
  }

  @Override
  public void revived(Job job) {
    register.signAgain(idOf(job));
  }

  private Signed sign(Template template, JsonObject unsigned) throws CallFailed {
    Signable signable = Signable.of(unsigned, types.get(template.spec().type()).definition());
    if (template.spec().signer() instanceof Signer.Delegated signer) {
      return delegated.sign(signer, signable);
    }
    // The key may have been replaced since the request named its issuer.
    var issuer = new Did(Proven.issuerOf(unsigned).orElseThrow());
    KeyPair key =
        signingKeys
            .trusted(
                template.project(),
                issuer.address().orElseGet(() -> signingKeys.current(template.project()).address()))
            .orElseThrow(
                () ->
                    CallFailed.lasting(
                        "the issuer's key was marked compromised before it signed; issue the credential again"));
    return signable.signedBy(key, issuer, clock.instant());
  }

  private static String laneOf(Template template) {
    return template.spec().signer() instanceof Signer.Delegated signer
        ? template.project() + " " + signer.endpoint()
        : template.id().toString();
  }

  private static CredentialId idOf(Job job) {
    return CredentialId.parse(job.subject()).orElseThrow();
  }
}
