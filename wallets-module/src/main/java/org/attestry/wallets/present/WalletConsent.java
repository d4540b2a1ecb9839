package org.attestry.wallets.present;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.HolderErased;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.requests.flow.WalletAnswers;

/** Answers a hosted 1-Click flow from the holder's wallet, once its code has been entered. */
@Singleton
public class WalletConsent {

  private final WalletAnswers flows;
  private final Presentations presentations;
  private final Tickets tickets;
  private final Transactions transactions;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  WalletConsent(
      WalletAnswers flows,
      Presentations presentations,
      Tickets tickets,
      Transactions transactions,
      Sealer sealer,
      Clock clock) {
    this.flows = flows;
    this.presentations = presentations;
    this.tickets = tickets;
    this.transactions = transactions;
    this.sealer = sealer;
    this.clock = clock;
  }

  /** Gives the handle that the visitor's form has to bring back. */
  public String begin(String flow, String pass) {
    WalletAnswers.Asked asked = flows.begin(flow, pass);
    JsonObject request = Documents.object().add(Queries.REQUESTS, asked.requests()).build();
    Presentation presentation =
        presentations.ask(
            new Actor(asked.asker(), "flow " + flow),
            request,
            Documents.object().add(Presentation.FLOW, flow));
    transactions.run(
        () -> tickets.alsoAbout(presentation.id(), about(asked.asker(), asked.proved())));
    return presentation.secret(Presentation.Secret.BROWSER);
  }

  /** Passes a verified answer on to the flow, which is from then on the only place that has it. */
  public Optional<Presentation> resume(String flow, String pass, String handle) {
    Optional<Presentation> found =
        presentations
            .open(Presentation.Secret.BROWSER, handle)
            .filter(one -> one.text(Presentation.FLOW).equals(Optional.of(flow)));
    found
        .filter(
            presentation -> presentation.status(clock.instant()) == Presentation.Status.VERIFIED)
        .ifPresent(
            presentation -> {
              flows.share(
                  flow, pass, presentation.outcome().orElseThrow().getJsonObject("identity"));
              transactions.run(() -> tickets.remove(presentation.id()));
            });
    return found;
  }

  /** An answer stays here until its browser comes back, which it may never do. */
  void erase(@Observes HolderErased erased) {
    erased.contacts().forEach(contact -> tickets.forget(about(erased.actor().project(), contact)));
  }

  private String about(ProjectId project, Contact contact) {
    return sealer.keyedHex("wallet-consent", project + "/" + contact.canonical());
  }
}
