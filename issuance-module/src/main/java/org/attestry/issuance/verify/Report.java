package org.attestry.issuance.verify;

import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * All that is known of a credential or a presentation in any format.
 *
 * @param claims what its proof vouches for; empty unless that passed
 * @param validFrom when it starts to count, if its proof has passed and it says so
 * @param validUntil when it ends, likewise
 * @param trusted whether the asker knows its issuer, or all issuers in a presentation
 * @param issuerName what the asker's list of trusted issuers calls the issuer
 * @param holder who proved to be presenting it
 * @param credentials what it holds, if it is a presentation
 */
public record Report(
    Verdict verdict,
    String format,
    List<String> types,
    JsonValue claims,
    Optional<Instant> validFrom,
    Optional<Instant> validUntil,
    boolean trusted,
    Optional<String> issuerName,
    Optional<String> holder,
    Optional<List<Report>> credentials) {

  /** The gravest reason why it, or anything in it, is not valid. */
  public Optional<String> error() {
    List<Report> held = credentials.orElse(List.of());
    return verdict
        .error()
        .or(
            () ->
                IntStream.range(0, held.size())
                    .boxed()
                    .flatMap(
                        index ->
                            held.get(index).error().stream()
                                .map(
                                    error ->
                                        "%s (credential %d of the presentation)"
                                            .formatted(error, index + 1)))
                    .findFirst());
  }
}
