package org.attestry.issuance.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.bouncycastle.jcajce.provider.digest.SHA256;

/** A set of texts that keeps 128 bits of each one's hash, so a million take 32 MiB. */
final class Fingerprints {
  private final MessageDigest hash = new SHA256.Digest();

  /** Pairs, of which the first is odd, and 0 in a free slot. */
  private long[] slots = new long[2048];

  private int count;

  /** False if it was there already. */
  boolean add(String text) {
    if (count > slots.length / 4) {
      long[] full = slots;
      slots = new long[2 * full.length];
      count = 0;
      for (int at = 0; at < full.length; at += 2) {
        if (full[at] != 0) {
          add(full[at], full[at + 1]);
        }
      }
    }
    ByteBuffer print = ByteBuffer.wrap(hash.digest(text.getBytes(UTF_8)));
    return add(print.getLong() | 1, print.getLong());
  }

  private boolean add(long high, long low) {
    int mask = slots.length - 2;
    int at = (int) low & mask;
    for (; slots[at] != 0; at = (at + 2) & mask) {
      if (slots[at] == high && slots[at + 1] == low) {
        return false;
      }
    }
    slots[at] = high;
    slots[at + 1] = low;
    count++;
    return true;
  }
}
