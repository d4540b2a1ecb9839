package org.attestry.wallets.present;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.oauth.Parameters;

/**
 * The holder's browser in a presentation. With a {@code redirectUri}, the first to open the page
 * gets a pass, and has to be the one that the wallet sends back: otherwise someone could start a
 * request, and have another person answer it.
 */
@Singleton
public class Browsers {
  private static final String VISITED = "visited";

  private final Presentations presentations;
  private final Outcomes outcomes;
  private final Tickets tickets;
  private final IssuerNames names;
  private final Transactions transactions;

  @Inject
  Browsers(
      Presentations presentations,
      Outcomes outcomes,
      Tickets tickets,
      IssuerNames names,
      Transactions transactions) {
    this.presentations = presentations;
    this.outcomes = outcomes;
    this.tickets = tickets;
    this.names = names;
    this.transactions = transactions;
  }

  public String pageUrl(Presentation presentation) {
    return names.page("present?request=" + presentation.secret(Presentation.Secret.PAGE));
  }

  /** What a page asks, to learn that the answer has come. */
  public String progressUrl(Presentation presentation) {
    return names.protocol("progress/" + presentation.secret(Presentation.Secret.PROGRESS));
  }

  public Optional<Presentation> watched(String handle) {
    return presentations.open(Presentation.Secret.PROGRESS, handle);
  }

  public Presentation atPage(String handle) {
    return presentations.open(Presentation.Secret.PAGE, handle).orElseThrow(Browsers::gone);
  }

  /** Whether only the device that shows the page can answer. */
  public boolean isSameDevice(Presentation presentation) {
    return presentation.redirectUri().isPresent();
  }

  /** The pass, if this is the first visit of a page that needs one. */
  public Optional<String> admit(Presentation presentation) {
    if (!isSameDevice(presentation)) {
      return Optional.empty();
    }
    return transactions.call(
        () ->
            tickets
                .hold(Presentation.KIND, presentation.id())
                .filter(
                    held ->
                        !held.state().containsKey(VISITED)
                            && !held.state().containsKey(Presentation.ANSWERED))
                .map(held -> tickets.replace(held.with(Documents.object().add(VISITED, true))))
                .map(any -> presentation.secret(Presentation.Secret.BROWSER)));
  }

  /** Gives the asker's address that the browser goes on to. */
  public String comeBack(String handle, List<String> passes) {
    Presentation presentation =
        presentations.open(Presentation.Secret.RETURN, handle).orElseThrow(Browsers::gone);
    if (presentation.ticket().state().containsKey(VISITED)
        && passes.stream()
            .noneMatch(pass -> presentation.hasSecret(Presentation.Secret.BROWSER, pass))) {
      throw Failure.of(
          Failure.Kind.FORBIDDEN,
          "This request was begun in another browser, so your answer has not been passed on.");
    }
    outcomes.release(presentation);
    return Parameters.append(
        presentation.redirectUri().orElseThrow(),
        Map.of(
            "presentation",
            presentation.id().toString(),
            "response_code",
            presentation.secret(Presentation.Secret.RESPONSE_CODE)));
  }

  String returnUrl(Presentation presentation) {
    return names.page("present?response_code=" + presentation.secret(Presentation.Secret.RETURN));
  }

  private static Failure gone() {
    return Failure.notFound("There is no such request, or it has expired");
  }
}
