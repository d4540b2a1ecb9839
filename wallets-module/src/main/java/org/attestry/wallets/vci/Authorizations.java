package org.attestry.wallets.vci;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.code.ContactCodes;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.wallets.copy.Original;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.oauth.Parameters;

/**
 * The authorization code grant, from the pushed request to the code. The holder signs in by proving
 * their email or phone, and nothing before that tells whether it is known.
 */
@Singleton
public class Authorizations {
  static final String KIND = "authorization";
  static final String CODE = "code";
  private static final String PUSHED = "request";
  private static final String URN = "urn:ietf:params:oauth:request_uri:";
  private static final Duration LIFE = Duration.ofMinutes(10);
  private static final Duration CODE_LIFE = Duration.ofMinutes(1);

  private final Tickets tickets;
  private final PushedRequests requests;
  private final Holdings holdings;
  private final ContactCodes codes;
  private final Projects projects;
  private final IssuerNames names;
  private final Transactions transactions;
  private final Clock clock;

  @Inject
  Authorizations(
      Tickets tickets,
      PushedRequests requests,
      Holdings holdings,
      ContactCodes codes,
      Projects projects,
      IssuerNames names,
      Transactions transactions,
      Clock clock) {
    this.tickets = tickets;
    this.requests = requests;
    this.holdings = holdings;
    this.codes = codes;
    this.projects = projects;
    this.names = names;
    this.transactions = transactions;
    this.clock = clock;
  }

  /**
   * What the page tells the holder.
   *
   * @param wallet where the code will go: an app's scheme, or a site's host
   */
  public record Visit(String issuer, List<String> credentials, String wallet) {}

  public JsonObject push(Call call, Parameters form) {
    Ticket ticket =
        Ticket.of(KIND, "", requests.read(call, form).json(), clock.instant().plus(LIFE));
    transactions.run(() -> tickets.add(ticket));
    return Documents.object()
        .add("request_uri", URN + ticket.handle(PUSHED))
        .add("expires_in", LIFE.toSeconds())
        .build();
  }

  public Visit visit(String requestUri, String client) {
    Pushed request = Pushed.restore(open(requestUri).state());
    if (!request.client().equals(client)) {
      throw gone();
    }
    URI target = URI.create(request.redirectUri());
    return new Visit(
        projects.get(request.issuer().project()).name(),
        holdings.namesOf(request),
        target.getScheme().matches("(?i)https?")
            ? String.valueOf(target.getHost())
            : target.getScheme());
  }

  /** Gives the attempt that the code has to come back with. */
  public String sendCode(String requestUri, Contact contact, Language language) {
    Ticket ticket = open(requestUri);
    Pushed request = Pushed.restore(ticket.state());
    return codes.sendToTyped(
        KIND + " " + request.issuer().project(),
        new ContactCodes.Claim(
            request.issuer().project(),
            contact,
            purposeOf(ticket),
            !holdings.of(request, contact).isEmpty(),
            language));
  }

  /** Where the browser goes on to; empty if the code is wrong. */
  public Optional<String> enter(String requestUri, String attempt, String code) {
    Ticket ticket = open(requestUri);
    Pushed request = Pushed.restore(ticket.state());
    return codes
        .enter(purposeOf(ticket), attempt, code)
        .map(contact -> holdings.of(request, contact))
        .map(held -> held.isEmpty() ? decline(requestUri) : grant(ticket, request, held));
  }

  public String decline(String requestUri) {
    Ticket ticket = open(requestUri);
    transactions.run(() -> tickets.remove(ticket.id()));
    return redirect(Pushed.restore(ticket.state()), "error", "access_denied");
  }

  private String grant(Ticket ticket, Pushed request, List<Original> held) {
    List<Entitlement> granted =
        Entitlement.of(held.stream().map(Original::source).toList(), request.wanted());
    transactions.run(
        () ->
            tickets.replace(
                tickets
                    .hold(KIND, ticket.id())
                    .filter(Authorizations::isOpen)
                    .orElseThrow(Authorizations::gone)
                    .with(Entitlement.store(granted))
                    .about(held.get(0).about())
                    .keptUntil(clock.instant().plus(CODE_LIFE))));
    return redirect(request, CODE, ticket.handle(CODE));
  }

  private String redirect(Pushed request, String name, String value) {
    Map<String, String> answer =
        new HashMap<>(Map.of(name, value, "iss", request.issuer().url(names)));
    request.state().ifPresent(state -> answer.put("state", state));
    return Parameters.append(request.redirectUri(), answer);
  }

  private Ticket open(String requestUri) {
    return Optional.of(requestUri)
        .filter(uri -> uri.startsWith(URN))
        .flatMap(uri -> tickets.open(KIND, PUSHED, uri.substring(URN.length())))
        .filter(Authorizations::isOpen)
        .orElseThrow(Authorizations::gone);
  }

  private static boolean isOpen(Ticket ticket) {
    return Entitlement.restore(ticket.state()).isEmpty();
  }

  private static String purposeOf(Ticket ticket) {
    return KIND + " " + ticket.id();
  }

  private static Failure gone() {
    return Failure.notFound(
        "This sign-in has been used or has expired. Start again in your wallet.");
  }
}
