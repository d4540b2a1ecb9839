package org.attestry.kernel.storage;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;

/**
 * Row ids are version 7 UUIDs: a time, then 74 random bits. They cannot be guessed, they sort by
 * age, and new ones land at the end of an index.
 */
public final class Ids {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final String FORM = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

  private Ids() {}

  public static UUID next(Instant now) {
    ByteBuffer random = ByteBuffer.wrap(randomBytes(10));
    return new UUID(
        (now.toEpochMilli() << 16) | 0x7000 | (random.getShort() & 0x0FFF),
        (random.getLong() >>> 2) | Long.MIN_VALUE);
  }

  /** Sorts before every id that is made at this moment or later. */
  public static UUID firstAt(Instant moment) {
    return new UUID(moment.toEpochMilli() << 16, 0);
  }

  /** Turns a version 7 UUID into a version 8 one, and back: a second id that needs no row. */
  public static UUID twin(UUID id) {
    return new UUID(id.getMostSignificantBits() ^ 0xF000, id.getLeastSignificantBits());
  }

  public static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  public static Optional<UUID> parse(String text) {
    return hasForm(text) ? Optional.of(UUID.fromString(text)) : Optional.empty();
  }

  /** {@link UUID#fromString} alone takes signs, short groups and the digits of other scripts. */
  private static boolean hasForm(String text) {
    boolean fits = text.length() == FORM.length();
    for (int index = 0; fits && index < FORM.length(); index++) {
      char given = text.charAt(index);
      fits = FORM.charAt(index) == '-' ? given == '-' : HexFormat.isHexDigit(given);
    }
    return fits;
  }
}
