package org.attestry.types.catalogue;

import java.util.Locale;
import java.util.Optional;
import org.attestry.kernel.json.Field;

/**
 * Which types a list is of.
 *
 * @param text in lower case; empty matches all
 */
public record TypeSearch(String text, boolean own, boolean builtIn) {
  /** A plain list is of the project's own types; a search covers the built-in ones too. */
  public static TypeSearch read(Field query) {
    Optional<String> text =
        query.get("q").line(200).map(given -> given.strip().toLowerCase(Locale.ROOT));
    Optional<Boolean> builtIn = query.get("builtIn").flag();
    return new TypeSearch(
        text.orElse(""), !builtIn.orElse(false), builtIn.orElse(text.isPresent()));
  }
}
