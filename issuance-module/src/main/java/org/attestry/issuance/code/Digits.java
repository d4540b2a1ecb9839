package org.attestry.issuance.code;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;

/** The six digits of a code. */
public final class Digits {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Digits() {}

  public static String fresh() {
    return String.valueOf(1_000_000 + RANDOM.nextInt(1_000_000)).substring(1);
  }

  /** People type a code with a space or a dash in it, and in the digits of their own script. */
  public static boolean match(String digits, String typed) {
    var plain = new StringBuilder();
    typed
        .replaceAll("[\\s\\p{Z}-]", "")
        .codePoints()
        .forEach(one -> plain.append(Character.digit(one, 10)));
    return MessageDigest.isEqual(digits.getBytes(UTF_8), plain.toString().getBytes(UTF_8));
  }
}
