package org.attestry.kernel.json;

import java.util.Locale;

/** Enum constants as the wire spells them: {@code SEMI_HOSTED} is {@code semi-hosted}. */
public final class Words {
  private Words() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
