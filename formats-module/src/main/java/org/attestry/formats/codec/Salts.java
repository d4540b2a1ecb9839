package org.attestry.formats.codec;

import java.security.SecureRandom;

/** Bytes that nobody can guess. */
public final class Salts {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Salts() {}

  public static byte[] of(int length) {
    byte[] salt = new byte[length];
    RANDOM.nextBytes(salt);
    return salt;
  }
}
