package org.attestry.wallets.present;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.webhook.Deliveries;
import org.attestry.issuance.webhook.Topic;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.kernel.ticket.Tickets;

/** Stores what an answer came to, and tells the project once that counts. */
@Singleton
class Outcomes {
  private final Tickets tickets;
  private final Deliveries deliveries;
  private final Event<PresentationAnswered> answered;
  private final Clock clock;

  @Inject
  Outcomes(
      Tickets tickets, Deliveries deliveries, Event<PresentationAnswered> answered, Clock clock) {
    this.tickets = tickets;
    this.deliveries = deliveries;
    this.answered = answered;
    this.clock = clock;
  }

  /** A wallet's answer was verified or refused, or its holder declined. */
  record PresentationAnswered(Actor actor, String target) implements Audited {}

  /** Checking may call other servers, so it is claimed first, and no lock is held meanwhile. */
  @Transactional
  void claim(Presentation presentation) {
    Presentation held =
        hold(presentation)
            .filter(found -> found.isOpen(clock.instant()))
            .orElseThrow(Presentations::closed);
    tickets.replace(held.ticket().with(Documents.object().add(Presentation.ANSWERED, true)));
  }

  /** Only an answer that gives something away waits for its browser. */
  @Transactional
  void settle(
      Presentation presentation,
      Presentation.Status status,
      JsonObjectBuilder result,
      List<CredentialId> records) {
    boolean waits =
        status == Presentation.Status.VERIFIED && presentation.redirectUri().isPresent();
    Ticket ticket =
        hold(presentation)
            .orElseThrow(Presentations::closed)
            .ticket()
            .with(
                Documents.object()
                    .add(Presentation.OUTCOME, result.add("status", status.name()))
                    .add(Presentation.UNFOLLOWED, waits))
            .keptUntil(clock.instant().plus(Presentations.KEPT_FOR));
    tickets.replace(ticket);
    records.forEach(record -> tickets.alsoAbout(ticket.id(), record.toString()));
    if (!waits) {
      announce(new Presentation(ticket));
    }
  }

  /** Lets an answer count that has waited for its browser, unless its time is up. */
  @Transactional
  void release(Presentation presentation) {
    hold(presentation)
        .filter(
            held ->
                held.ticket().state().getBoolean(Presentation.UNFOLLOWED, false)
                    && held.status(clock.instant()) == Presentation.Status.WAITING)
        .ifPresent(
            held ->
                announce(
                    new Presentation(
                        tickets.replace(
                            held.ticket()
                                .with(Documents.object().add(Presentation.UNFOLLOWED, false))))));
  }

  private Optional<Presentation> hold(Presentation presentation) {
    return tickets.hold(Presentation.KIND, presentation.id()).map(Presentation::new);
  }

  private void announce(Presentation presentation) {
    String id = presentation.id().toString();
    String status = Words.of(presentation.status(clock.instant()));
    answered.fire(
        new PresentationAnswered(Actor.wallet(presentation.project()), id + ": " + status));
    if (presentation.text(Presentation.FLOW).isEmpty()) {
      deliveries.send(
          presentation.project(),
          Topic.PRESENTED,
          id,
          () -> Documents.object().add("id", id).add("status", status));
    }
  }
}
