package org.attestry.wallets.present;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.formats.jose.Jwe;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.requests.policy.Policies;
import org.attestry.wallets.dcql.Query;
import org.attestry.wallets.oauth.OAuthError;
import org.attestry.wallets.profile.Profile;
import org.attestry.wallets.profile.Profiles;
import org.attestry.wallets.trust.TrustedIssuers;

/** The asker's side: makes requests, and reads what came of them. */
@Singleton
public class Presentations {
  /** How long a result is kept. */
  static final Duration KEPT_FOR = Duration.ofMinutes(30);

  private static final Duration LIFE = Duration.ofMinutes(10);
  private static final int MAX_BYTES = 256 * 1024;

  private final Tickets tickets;
  private final Queries queries;
  private final RequestObjects requests;
  private final Profiles profiles;
  private final Policies policies;
  private final Transactions transactions;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  Presentations(
      Tickets tickets,
      Queries queries,
      RequestObjects requests,
      Profiles profiles,
      Policies policies,
      Transactions transactions,
      Event<Audited> events,
      Clock clock) {
    this.tickets = tickets;
    this.queries = queries;
    this.requests = requests;
    this.profiles = profiles;
    this.policies = policies;
    this.transactions = transactions;
    this.events = events;
    this.clock = clock;
  }

  /** A wallet is to be asked for credentials. */
  record PresentationRequested(Actor actor, UUID target) implements Audited {}

  /** Someone was shown the claims that a wallet gave. */
  record PresentationDisclosed(Actor actor, UUID target) implements Audited {}

  public Presentation ask(Actor asker, JsonObject request) {
    return ask(asker, request, Documents.object());
  }

  Presentation ask(Actor asker, JsonObject request, JsonObjectBuilder state) {
    Field body =
        Field.root(request)
            .only(
                "dcql",
                "template",
                "claims",
                "formats",
                Queries.REQUESTS,
                TrustedIssuers.MEMBER,
                "clientIdPrefix",
                "encrypted",
                "purpose",
                "redirectUri");
    Profile profile = profiles.of(asker.project());
    Field prefixField = body.get("clientIdPrefix");
    ClientPrefix prefix =
        prefixField
            .parse(label -> Words.labelled(ClientPrefix.class, label))
            .orElse(ClientPrefix.X509_HASH);
    boolean encrypted = body.get("encrypted").bool().orElse(true);
    if (profile.haip() && (prefix != ClientPrefix.X509_HASH || !encrypted)) {
      (encrypted ? prefixField : body.get("encrypted"))
          .refuse("must be left out, since the project demands HAIP");
    }
    body.get("purpose").text(500).ifPresent(text -> state.add("purpose", text));
    body.get("redirectUri")
        .parse(url -> policies.of(asker.project()).requireRedirectable(url))
        .ifPresent(url -> state.add("redirectUri", URI.create(url).toASCIIString()));
    TrustedIssuers.entriesIn(body);
    Optional<Query> query = queries.read(asker.project(), profile, body);
    body.finish();
    Stream.of(Queries.REQUESTS, TrustedIssuers.MEMBER)
        .filter(name -> body.get(name).isPresent())
        .forEach(name -> state.add(name, request.get(name)));
    body.get(Presentation.TEMPLATE)
        .parse(id -> queries.template(asker.project(), id))
        .ifPresent(template -> state.add(Presentation.TEMPLATE, template.id().toString()));
    if (encrypted) {
      state.add("encryptionKey", Jwe.generate(UUID.randomUUID().toString()).privateJwk());
    }
    Presentation draft = draft(asker.project(), state.add("dcql", query.orElseThrow().json()));
    Presentation presentation =
        Failure.at("/clientIdPrefix", () -> requests.identified(draft, prefix));
    transactions.run(
        () -> {
          tickets.add(presentation.ticket());
          events.fire(new PresentationRequested(asker, presentation.id()));
        });
    return presentation;
  }

  public Presentation get(ProjectId project, String id) {
    return Ids.parse(id)
        .flatMap(uuid -> tickets.find(Presentation.KIND, uuid))
        .map(Presentation::new)
        .filter(found -> found.project().equals(project) && found.text(Presentation.FLOW).isEmpty())
        .orElseThrow(
            () ->
                Failure.notFound(
                    "There is no presentation "
                        + Documents.quote(id)
                        + "; a result is kept for 30 minutes"));
  }

  /** The result. Its reader is audited before any claim is given. */
  public JsonObject read(Actor reader, Presentation presentation) {
    Presentation.Status status = presentation.status(clock.instant());
    JsonObjectBuilder result =
        Documents.object(presentation.outcome().orElse(JsonValue.EMPTY_JSON_OBJECT));
    if (status == Presentation.Status.VERIFIED) {
      events.fire(new PresentationDisclosed(reader, presentation.id()));
      presentation
          .redirectUri()
          .ifPresent(
              any ->
                  result.add(
                      "responseCode", presentation.secret(Presentation.Secret.RESPONSE_CODE)));
    }
    return Documents.object()
        .add("id", presentation.id().toString())
        .addAll(result.add("status", Words.of(status)))
        .build();
  }

  Optional<Presentation> open(Presentation.Secret purpose, String handle) {
    return tickets.open(Presentation.KIND, purpose.name(), handle).map(Presentation::new);
  }

  /** The request that a wallet's link names, while it can be answered. */
  public Presentation forWallet(String handle) {
    return open(Presentation.Secret.WALLET, handle)
        .filter(found -> found.isOpen(clock.instant()))
        .orElseThrow(Presentations::closed);
  }

  static Failure closed() {
    return OAuthError.INVALID_REQUEST.because(
        "This request is unknown, has expired, or has been answered");
  }

  private Presentation draft(ProjectId project, JsonObjectBuilder terms) {
    Instant end = clock.instant().plus(LIFE);
    JsonObject state =
        terms.add("project", project.toString()).add("expiresAt", end.toString()).build();
    if (Documents.bytes(state).length > MAX_BYTES) {
      throw Failure.of(
          Failure.Kind.TOO_LARGE, "A presentation's query and issuers are limited to 256 KiB");
    }
    return new Presentation(Ticket.of(Presentation.KIND, "", state, end.plus(KEPT_FOR)));
  }
}
