package org.attestry.issuance.search;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Transliterator;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The words of a name, in the one spelling by which they are found. The index holds hashes of
 * these, so a change here needs all of it made again.
 */
final class NameWords {
  /** No person has more, and each costs a row. */
  private static final int MAX_WORDS = 16;

  private static final int MAX_LENGTH = 1000;
  private static final Pattern SILENT = Pattern.compile("['`´‘’ʻʼ\\p{Cf}]");
  private static final Pattern BETWEEN = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

  private NameWords() {}

  /** An apostrophe counts for nothing. A space, a hyphen and all other punctuation part words. */
  static Set<String> of(String name) {
    String spelt =
        SILENT
            .matcher(folded(name.substring(0, Math.min(name.length(), MAX_LENGTH))))
            .replaceAll("");
    return BETWEEN
        .splitAsStream(spelt)
        .filter(word -> !word.isEmpty())
        .distinct()
        .limit(MAX_WORDS)
        .collect(Collectors.toSet());
  }

  private static String folded(String text) {
    if (text.chars().allMatch(unit -> unit < 128)) {
      return text.toLowerCase(Locale.ROOT);
    }
    // Folded on both sides, since the rules leave some letters of one case alone, and make
    // capitals.
    String lower = Normalizer.normalize(UCharacter.foldCase(text, true), Normalizer.Form.NFC);
    return Latin.TO_ASCII.transliterate(lower).toLowerCase(Locale.ROOT);
  }

  /** Reading the rules takes a moment, which a server with ASCII names never spends. */
  private static final class Latin {
    static final Transliterator TO_ASCII = Transliterator.getInstance("Latin-ASCII");
  }
}
