package org.attestry.kernel.outbox;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.UUID;

/**
 * A job as its worker sees it.
 *
 * @param id the same on every try
 * @param failures how many tries have failed so far
 */
public record Job(UUID id, UUID owner, String subject, JsonObject payload, int failures) {
  /** An id begins with the 48 bits of its time, in milliseconds. */
  public Instant addedAt() {
    return Instant.ofEpochMilli(id.getMostSignificantBits() >>> 16);
  }
}
