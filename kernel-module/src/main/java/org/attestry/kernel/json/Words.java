package org.attestry.kernel.json;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.attestry.kernel.failure.Failure;

/** Enum constants as the wire spells them: {@code SEMI_HOSTED} is {@code semi-hosted}. */
public final class Words {
  private Words() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant whose own {@code toString} is the label, for an enum that spells itself. */
  public static <E extends Enum<E>> E labelled(Class<E> type, String label) {
    Set<E> all = EnumSet.allOf(type);
    return all.stream()
        .filter(constant -> constant.toString().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.invalid(
                    "expected one of %s, got %s".formatted(all, Documents.quote(label))));
  }
}
