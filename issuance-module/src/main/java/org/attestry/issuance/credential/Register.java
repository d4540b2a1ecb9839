package org.attestry.issuance.credential;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.proof.Signed;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Template;

/** Takes a credential through its {@link Stage stages}, each in the caller's transaction. */
@Singleton
public class Register {

  private final EntityManager entities;
  private final Credentials credentials;
  private final Contracts contracts;
  private final Sealer sealer;
  private final Event<Object> events;
  private final Clock clock;
  private final Succession succession;

  @Inject
  Register(
      EntityManager entities,
      Credentials credentials,
      Contracts contracts,
      Sealer sealer,
      Event<Object> events,
      Clock clock,
      Succession succession) {
    this.entities = entities;
    this.credentials = credentials;
    this.contracts = contracts;
    this.sealer = sealer;
    this.events = events;
    this.clock = clock;
    this.succession = succession;
  }

  /** For a credential that is signed already, this is one insert. */
  public void add(Actor issuer, NewCredential issued) {
    Template template = issued.template();
    issued.replaces().ifPresent(old -> succession.claim(old.id(), issued.id()));
    Optional<Long> token =
        template.spec().anchored()
            ? Optional.of(contracts.reserveToken(template.id()))
            : Optional.empty();
    var stored = new StoredCredential(issued, issuer, token, sealer);
    entities.persist(stored);
    events.fire(new CredentialAdded(issued));
    if (issued.signed().isPresent()) {
      stored.replaces().ifPresent(old -> succession.complete(stored, old));
    }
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
                        credentials.templateOf(stored),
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
        events.fire(new CredentialFailed(id, credentials.templateOf(stored), reason));
      }
    }
  }

  public void signAgain(CredentialId id) {
    StoredCredential stored = credentials.lock(id);
    if (stored.stage() == Stage.FAILED && stored.revokedAt().isEmpty()) {
      stored.replaces().ifPresent(old -> succession.claim(old, id));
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

  /** Changes which link is the current one, and gives the row. */
  public StoredCredential relink(CredentialId id, UnaryOperator<Link> change) {
    StoredCredential stored = credentials.lock(id);
    stored.relink(change.apply(stored.link()));
    return stored;
  }

  private void publish(StoredCredential stored) {
    stored.settle(Stage.PUBLISHED, clock.instant());
    if (stored.revokedAt().isEmpty()) {
      stored.replaces().ifPresent(old -> succession.complete(stored, old));
    }
    stored
        .body(sealer)
        .filter(body -> stored.revokedAt().isEmpty())
        .ifPresent(
            body ->
                events.fire(
                    new CredentialIssued(
                        stored.id(),
                        credentials.templateOf(stored),
                        stored.details(sealer).orElseThrow(),
                        body)));
  }
}
