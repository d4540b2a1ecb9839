package org.attestry.identity.access;

import java.security.SecureRandom;
import org.attestry.kernel.settings.Secret;

/** Generates API keys in the form that Crossmint's SDK insists on: a prefix, then base58. */
public final class KeyText {
  private static final String BASE58 = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
  private static final int DIGITS = 44;
  private static final SecureRandom RANDOM = new SecureRandom();

  private KeyText() {}

  public static Secret generate(boolean browser) {
    return new Secret((browser ? "ck_production_" : "sk_production_") + random(DIGITS));
  }

  /** Base58 has no characters that look alike, which suits a password too. */
  public static Secret password() {
    return new Secret(random(20));
  }

  private static String random(int length) {
    var text = new StringBuilder();
    RANDOM.ints(length, 0, BASE58.length()).forEach(digit -> text.append(BASE58.charAt(digit)));
    return text.toString();
  }
}
