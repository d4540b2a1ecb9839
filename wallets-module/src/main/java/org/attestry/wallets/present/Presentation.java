package org.attestry.wallets.present;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.formats.jose.Jwe;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.requests.resolve.CredentialRequest;
import org.attestry.requests.resolve.RequestReader;
import org.attestry.wallets.dcql.Query;
import org.attestry.wallets.trust.TrustedIssuer;
import org.attestry.wallets.trust.TrustedIssuers;

/** One request to a wallet, and what came of it. */
public record Presentation(Ticket ticket) {
  static final String KIND = "presentation";

  /** Set as soon as an answer is being checked, so that no second one is. */
  static final String ANSWERED = "answered";

  /** What the answer came to. It does not count while {@link #UNFOLLOWED} is true. */
  static final String OUTCOME = "outcome";

  static final String UNFOLLOWED = "unfollowed";

  /** The id of the template that it asks for, if it was made of one. */
  static final String TEMPLATE = "template";

  /** The id of the flow that it answers. Its result is then that flow's alone. */
  static final String FLOW = "flow";

  /** Where it stands. */
  public enum Status {
    WAITING,
    VERIFIED,
    REFUSED,
    DECLINED,
    EXPIRED
  }

  /** The purposes of its handles. */
  enum Secret {
    WALLET,
    NONCE,
    STATE,
    PAGE,
    PROGRESS,
    BROWSER,
    RETURN,
    RESPONSE_CODE
  }

  public UUID id() {
    return ticket.id();
  }

  public ProjectId project() {
    return new ProjectId(UUID.fromString(ticket.state().getString("project")));
  }

  public Instant expiresAt() {
    return Instant.parse(ticket.state().getString("expiresAt"));
  }

  public Optional<String> purpose() {
    return text("purpose");
  }

  public Status status(Instant now) {
    return outcome()
        .map(outcome -> Status.valueOf(outcome.getString("status")))
        .orElse(now.isBefore(expiresAt()) ? Status.WAITING : Status.EXPIRED);
  }

  /** Whether a wallet can still answer. */
  public boolean isOpen(Instant now) {
    return status(now) == Status.WAITING && !ticket.state().containsKey(ANSWERED);
  }

  Optional<JsonObject> outcome() {
    return Documents.findObject(ticket.state(), OUTCOME)
        .filter(any -> !ticket.state().getBoolean(UNFOLLOWED, false));
  }

  Query query() {
    return Query.read(Field.root(ticket.state()).get("dcql"));
  }

  /** The resolver's requests, if it was made of them. */
  Optional<List<CredentialRequest>> requests() {
    return Optional.of(Field.root(ticket.state()).get("credentialRequests"))
        .filter(Field::isPresent)
        .map(RequestReader::read);
  }

  /** Those that stand in place of the project's, if any do. */
  Optional<List<TrustedIssuer>> trusted() {
    return Optional.of(ticket.state())
        .filter(state -> state.containsKey(TrustedIssuers.MEMBER))
        .map(state -> TrustedIssuers.entriesIn(Field.root(state)));
  }

  String clientId() {
    return ticket.state().getString("clientId");
  }

  /** Absent if the answer is to come unencrypted. */
  Optional<Jwe> encryption() {
    return text("encryptionKey").map(Jwe::of);
  }

  Optional<String> redirectUri() {
    return text("redirectUri");
  }

  Optional<String> text(String member) {
    return Documents.findText(ticket.state(), member);
  }

  String secret(Secret purpose) {
    return ticket.handle(purpose.name());
  }

  boolean hasSecret(Secret purpose, String given) {
    return ticket.hasHandle(purpose.name(), given);
  }
}
