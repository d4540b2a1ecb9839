package org.attestry.issuance.status;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * A secret permutation of a list's indexes, so that an index does not tell when it was issued. It
 * is a Feistel network over the 17 bits: each round changes one half by a keyed hash of the other.
 * Lists in use depend on it, so it must never change.
 */
final class Shuffle {
  private static final int ROUNDS = 10;
  private static final int LOW_BITS = 9;
  private static final int LOW = (1 << LOW_BITS) - 1;
  private static final int HIGH = (Bitstring.SIZE - 1) & ~LOW;

  private final byte[] seed;
  private final MessageDigest sha256;

  Shuffle(byte[] seed) {
    this.seed = seed;
    try {
      this.sha256 = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  int indexAt(int position) {
    int index = position;
    for (int round = 0; round < ROUNDS; round++) {
      int changed = round % 2 == 0 ? LOW : HIGH;
      sha256.update(seed);
      byte[] hash =
          sha256.digest(ByteBuffer.allocate(8).putInt(round).putInt(index & ~changed).array());
      index ^= ByteBuffer.wrap(hash).getInt() & changed;
    }
    return index;
  }
}
