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
    var key = new StringBuilder(browser ? "ck_production_" : "sk_production_");
    RANDOM.ints(DIGITS, 0, BASE58.length()).forEach(digit -> key.append(BASE58.charAt(digit)));
    return new Secret(key.toString());
  }
}
