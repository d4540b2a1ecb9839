package org.attestry.kernel.ticket;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Ids;

/**
 * One piece of short-lived state. Its id is no secret; its handles are. It never prints either.
 *
 * @param about what erasure finds it by; empty text if it concerns nobody
 * @param salt what its handles are derived from
 * @param keptUntil from then on it is as if it had never been
 */
public record Ticket(
    String kind, UUID id, String about, String salt, JsonObject state, Instant keptUntil) {
  private static final int HALF = 16;

  /** One that has yet to be {@link Tickets#add added}. */
  public static Ticket of(String kind, String about, JsonObject state, Instant keptUntil) {
    return new Ticket(
        kind,
        UUID.randomUUID(),
        about,
        HexFormat.of().formatHex(Ids.randomBytes(HALF)),
        state,
        keptUntil);
  }

  /** A secret that leads to this ticket. The handle for one purpose tells nothing of another's. */
  public String handle(String purpose) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(
            ByteBuffer.allocate(2 * HALF)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .put(sha256(salt + purpose), 0, HALF)
                .array());
  }

  public boolean hasHandle(String purpose, String given) {
    return MessageDigest.isEqual(handle(purpose).getBytes(UTF_8), given.getBytes(UTF_8));
  }

  public Ticket with(JsonObjectBuilder changes) {
    return new Ticket(
        kind, id, about, salt, Documents.object(state).addAll(changes).build(), keptUntil);
  }

  public Ticket about(String other) {
    return new Ticket(kind, id, other, salt, state, keptUntil);
  }

  public Ticket keptUntil(Instant other) {
    return new Ticket(kind, id, about, salt, state, other);
  }

  static Optional<UUID> idIn(String handle) {
    return Optional.of(handle)
        .filter(text -> text.matches("[\\w-]{43}"))
        .map(text -> ByteBuffer.wrap(Base64.getUrlDecoder().decode(text)))
        .map(bytes -> new UUID(bytes.getLong(), bytes.getLong()));
  }

  private static byte[] sha256(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String toString() {
    return "<" + kind + ">";
  }
}
