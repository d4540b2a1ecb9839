package org.attestry.formats.format;

import jakarta.json.JsonObject;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.x509.TrustedRoot;

/**
 * What a verifier asks, and what it knows already. Start with {@link #at}.
 *
 * @param challenge what the holder has to have signed as the challenge or nonce
 * @param domain what the holder has to have signed as the domain or audience
 * @param compromised keys whose signatures prove nothing, under whatever name they appear
 * @param knownStatus answers for the lists that need no fetching, such as this server's. It gets
 *     the entry and the credential's proven envelope, and may throw a {@code Failure} for "unknown"
 * @param acceptsBaseProofs whether an ecdsa-sd-2023 base proof counts, which its standard forbids
 */
public record Inquiry(
    Instant now,
    Optional<String> challenge,
    Optional<String> domain,
    List<TrustedRoot> roots,
    Predicate<VerifyingKey> compromised,
    BiFunction<StatusEntry, JsonObject, Optional<Status>> knownStatus,
    boolean acceptsBaseProofs) {

  /** Judges by this clock, with no challenge, no roots and nothing known. */
  public static Inquiry at(Clock clock) {
    return new Inquiry(
        clock.instant(),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        key -> false,
        (entry, envelope) -> Optional.empty(),
        false);
  }

  /** With either, only a presentation or a key-bound SD-JWT that answers it is valid. */
  public Inquiry answering(Optional<String> challenge, Optional<String> domain) {
    return new Inquiry(now, challenge, domain, roots, compromised, knownStatus, acceptsBaseProofs);
  }

  public Inquiry trusting(List<TrustedRoot> roots) {
    return new Inquiry(now, challenge, domain, roots, compromised, knownStatus, acceptsBaseProofs);
  }

  public Inquiry refusing(Predicate<VerifyingKey> compromised) {
    return new Inquiry(now, challenge, domain, roots, compromised, knownStatus, acceptsBaseProofs);
  }

  public Inquiry knowing(BiFunction<StatusEntry, JsonObject, Optional<Status>> knownStatus) {
    return new Inquiry(now, challenge, domain, roots, compromised, knownStatus, acceptsBaseProofs);
  }

  /** For holders who check the very file that they were given. */
  public Inquiry acceptingBaseProofs() {
    return new Inquiry(now, challenge, domain, roots, compromised, knownStatus, true);
  }

  public boolean asksForHolder() {
    return challenge.isPresent() || domain.isPresent();
  }
}
