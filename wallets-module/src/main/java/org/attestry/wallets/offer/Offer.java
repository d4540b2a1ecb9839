package org.attestry.wallets.offer;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.formats.codec.Members;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.wallets.copy.Source;
import org.attestry.wallets.copy.WalletFormat;

/** One credential, held out to one wallet. It stays readable, and its grant is good once. */
public record Offer(Ticket ticket) {
  static final String KIND = "offer";
  static final String TX_CODE = "txCode";

  /** How a wallet earns its token. */
  public enum Grant {
    PRE_AUTHORIZED("pre-authorized_code"),
    AUTHORIZATION_CODE("authorization_code");

    private final String label;

    Grant(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  /** What has become of it. */
  public enum Status {
    WAITING,
    COLLECTED,
    EXPIRED
  }

  public UUID id() {
    return ticket.id();
  }

  public ProjectId project() {
    return new ProjectId(UUID.fromString(ticket.state().getString("project")));
  }

  public Source source() {
    return Source.restore(ticket.state().getJsonObject("source"));
  }

  public List<Configuration> configurations() {
    return Members.texts(ticket.state(), "formats").stream()
        .map(format -> new Configuration(source().card(), WalletFormat.parse(format)))
        .toList();
  }

  public Grant grant() {
    return Grant.valueOf(ticket.state().getString("grant"));
  }

  public Optional<String> txCode() {
    return Documents.findText(ticket.state(), TX_CODE);
  }

  public Instant expiresAt() {
    return Instant.parse(ticket.state().getString("expiresAt"));
  }

  public Status status(Instant now) {
    if (ticket.state().containsKey("collected")) {
      return Status.COLLECTED;
    }
    return now.isBefore(expiresAt()) ? Status.WAITING : Status.EXPIRED;
  }

  /** Whether its grant can still be used. */
  public boolean isOpen(Instant now) {
    return status(now) == Status.WAITING && !ticket.state().containsKey("redeemed");
  }

  /**
   * Whether it can be had by the Learner Credential Wallet's exchange, which has no second code.
   */
  public boolean hasExchange() {
    return grant() == Grant.PRE_AUTHORIZED
        && txCode().isEmpty()
        && configurations().stream().anyMatch(one -> one.format() == WalletFormat.LDP_VC);
  }
}
