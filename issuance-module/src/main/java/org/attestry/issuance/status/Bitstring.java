package org.attestry.issuance.status;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Collection;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.attestry.kernel.failure.Failure;

/** A status list's bits. Index 0 is the highest bit of the first byte. */
public final class Bitstring {
  /** 16 KiB, the least that the standard allows, so that a look-up says little about the holder. */
  public static final int SIZE = 131_072;

  private static final int MAX_UNPACKED = 16 * 1024 * 1024;

  private Bitstring() {}

  /** The {@code encodedList} in which these indexes are set: "u", then gzip in base64url. */
  public static String encode(Collection<Integer> set) {
    byte[] bits = new byte[SIZE / Byte.SIZE];
    for (int index : set) {
      bits[index / Byte.SIZE] |= mask(index);
    }
    var packed = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(packed)) {
      gzip.write(bits);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "u" + Base64.getUrlEncoder().withoutPadding().encodeToString(packed.toByteArray());
  }

  /**
   * Reads one bit of another issuer's list.
   *
   * @throws Failure if the list is malformed, too large or too short
   */
  public static boolean isSet(String encoded, int index) {
    long size;
    int wanted;
    try (var gzip =
        new GZIPInputStream(
            new ByteArrayInputStream(
                Base64.getUrlDecoder()
                    .decode(encoded.replaceFirst("^u", "").replace('+', '-').replace('/', '_'))))) {
      size = gzip.skip(Math.min(index / Byte.SIZE, MAX_UNPACKED));
      wanted = gzip.read();
      size += 1 + gzip.skip(MAX_UNPACKED);
    } catch (IOException | IllegalArgumentException e) {
      throw Failure.invalid("its status list's encodedList is not gzip in base64url");
    }
    if (size > MAX_UNPACKED) {
      throw Failure.invalid("its status list is larger than the limit of 16 MiB");
    }
    if (wanted < 0) {
      throw Failure.invalid("its status list ends before its index");
    }
    return ((byte) wanted & mask(index)) != 0;
  }

  private static byte mask(int index) {
    return (byte) (0x80 >>> (index % Byte.SIZE));
  }
}
