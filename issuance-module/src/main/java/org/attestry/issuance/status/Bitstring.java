package org.attestry.issuance.status;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Collection;
import java.util.zip.GZIPOutputStream;

/** A status list's bits. Index 0 is the highest bit of the first byte. */
public final class Bitstring {
  /** 16 KiB, the least that the standard allows, so that a look-up says little about the holder. */
  public static final int SIZE = 131_072;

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

  private static byte mask(int index) {
    return (byte) (0x80 >>> (index % Byte.SIZE));
  }
}
