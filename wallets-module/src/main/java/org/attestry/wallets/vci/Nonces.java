package org.attestry.wallets.vci;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.format.Examination;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.wallets.oauth.OAuthError;

/**
 * A nonce carries its end and a keyed hash, so a stranger's call stores nothing until it is used.
 */
@Singleton
public class Nonces {
  private static final Duration LIFE = Duration.ofMinutes(10);

  private final Tickets tickets;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  Nonces(Tickets tickets, Sealer sealer, Clock clock) {
    this.tickets = tickets;
    this.sealer = sealer;
    this.clock = clock;
  }

  public String fresh(ProjectId project) {
    return signed(
        project,
        clock.instant().plus(LIFE).getEpochSecond()
            + "."
            + Encodings.base64Url(Ids.randomBytes(16)));
  }

  /** Refuses one that is not this project's, or is too old. Gives its end. */
  Instant require(ProjectId project, String nonce) {
    return Optional.of(nonce)
        .filter(text -> text.matches("\\d{1,12}\\.[\\w-]+\\.\\w+"))
        .filter(
            text ->
                MessageDigest.isEqual(
                    text.getBytes(UTF_8),
                    signed(project, text.substring(0, text.lastIndexOf('.'))).getBytes(UTF_8)))
        .map(text -> Instant.ofEpochSecond(Long.parseLong(text.substring(0, text.indexOf('.')))))
        .filter(clock.instant()::isBefore)
        .orElseThrow(
            () ->
                OAuthError.INVALID_NONCE.because("The nonce is not this issuer's, or has expired"));
  }

  /**
   * In the caller's transaction. It is remembered a little longer, for a node whose clock is
   * behind.
   */
  void spend(ProjectId project, String nonce) {
    if (!tickets.spend("nonce", nonce, require(project, nonce).plus(Examination.CLOCK_SKEW))) {
      throw OAuthError.INVALID_NONCE.because("The nonce has been used before");
    }
  }

  private String signed(ProjectId project, String content) {
    return content + "." + sealer.keyedHex("c_nonce", project + "/" + content);
  }
}
