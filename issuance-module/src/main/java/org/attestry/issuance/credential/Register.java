package org.attestry.issuance.credential;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.proof.Signed;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** Takes a credential through its {@link Stage stages}, each in the caller's transaction. */
@Singleton
public class Register {

  private final EntityManager entities;
  private final Credentials credentials;
  private final Templates templates;
  private final Contracts contracts;
  private final Sealer sealer;
  private final Event<Object> events;
  private final Clock clock;

  @Inject
  Register(
      EntityManager entities,
      Credentials credentials,
      Templates templates,
      Contracts contracts,
      Sealer sealer,
      Event<Object> events,
      Clock clock) {
    this.entities = entities;
    this.credentials = credentials;
    this.templates = templates;
    this.contracts = contracts;
    this.sealer = sealer;
    this.events = events;
    this.clock = clock;
  }

  /** For a credential that is signed already, this is one insert. */
  public void add(Actor issuer, NewCredential issued) {
    Template template = issued.template();
    Optional<Long> token =
        template.spec().anchored()
            ? Optional.of(contracts.reserveToken(template.id()))
            : Optional.empty();
    entities.persist(new StoredCredential(issued, issuer, token, sealer));
    issued
        .signed()
        .ifPresentOrElse(
            signed ->
                events.fire(
                    new CredentialIssued(
                        issued.id(), template, issued.details(), signed.credential())),
            () -> events.fire(new CredentialRequested(issued.id(), template)));
  }

  /** Publishes it, or has its token minted first. What was revoked meanwhile gets neither. */
  public void signed(CredentialId id, Signed signed) {
    StoredCredential stored = credentials.lock(id);
    if (stored.stage() != Stage.SIGNING) {
      return;
    }
    stored.sign(signed, sealer);
    stored
        .tokenId()
        .ifPresentOrElse(
            token ->
                events.fire(
                    new CredentialSigned(
                        id,
                        templates.get(stored.template()),
                        token,
                        stored.details(sealer).orElseThrow(),
                        signed.credential())),
            () -> publish(stored));
  }

  public void notSigned(CredentialId id, String reason, boolean forGood) {
    StoredCredential stored = credentials.lock(id);
    if (stored.stage() == Stage.SIGNING) {
      stored.note(reason);
      if (forGood) {
        stored.settle(Stage.FAILED, clock.instant());
        events.fire(new CredentialFailed(id, templates.get(stored.template()), reason));
      }
    }
  }

  public void signAgain(CredentialId id) {
    StoredCredential stored = credentials.lock(id);
    if (stored.stage() == Stage.FAILED && stored.revokedAt().isEmpty()) {
      stored.await(Stage.SIGNING);
    }
  }

  public void minted(CredentialId id, String transaction) {
    StoredCredential stored = credentials.lock(id);
    stored.minted(transaction);
    publish(stored);
  }

  public void burnt(CredentialId id, String transaction) {
    credentials.lock(id).burnt(transaction);
  }

  /** The issuer has taken it into their own storage. Its status and digest stay. */
  public void handedOver(CredentialId id) {
    credentials.lock(id).dropBody();
  }

  private void publish(StoredCredential stored) {
    stored.settle(Stage.PUBLISHED, clock.instant());
    stored
        .body(sealer)
        .filter(body -> stored.revokedAt().isEmpty())
        .ifPresent(
            body ->
                events.fire(
                    new CredentialIssued(
                        stored.id(),
                        templates.get(stored.template()),
                        stored.details(sealer).orElseThrow(),
                        body)));
  }
}
