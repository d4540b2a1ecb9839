package org.attestry.certificates.type;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.ibm.icu.text.BreakIterator;
import java.text.Bidi;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Text that can be broken into lines of any width. */
public final class Paragraph {
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cc}\\u2028\\u2029]+");

  /** What has no shape of its own, but for the joiners and direction marks that spelling needs. */
  private static final Pattern UNSEEN =
      Pattern.compile(
          "[\\p{Cf}\\p{Cs}\\uFE00-\\uFE0F\\uFFFE\\uFFFF\\x{E0100}-\\x{E01EF}&&[^\\u200C-\\u200F]]");

  /** More marks on one letter than any script has, which would pile up over other lines. */
  private static final Pattern PILED = Pattern.compile("(\\p{Mn}{5})\\p{Mn}++");

  private record Key(String text, Style style) {}

  /** All but the holder's own words are the same on each certificate of a batch. */
  private static final Cache<Key, Paragraph> RECENT =
      Caffeine.newBuilder()
          .maximumWeight(40_000)
          .weigher((Key key, Paragraph any) -> 10 + key.text().length())
          .expireAfterAccess(Duration.ofMinutes(1))
          .build();

  private final String text;
  private final Style style;
  private final boolean rightToLeft;
  private final Line whole;

  /** The width of the text before each index. */
  private final double[] before;

  private final List<Integer> wordEnds;
  private final List<Integer> characterEnds;

  private Paragraph(Key key) {
    text = visible(key.text());
    style = key.style();
    rightToLeft = !new Bidi(text, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight();
    whole = Shaper.shape(text, style, rightToLeft);
    before = measure(whole);
    wordEnds = ends(BreakIterator.getLineInstance(Locale.forLanguageTag(style.language())), text);
    characterEnds = ends(BreakIterator.getCharacterInstance(Locale.ROOT), text);
  }

  public static Paragraph of(String text, Style style) {
    return RECENT.get(new Key(text, style), Paragraph::new);
  }

  /** The text as it is set: composed, on one line, and without what cannot be seen. */
  static String visible(String text) {
    String seen = UNSEEN.matcher(Normalizer.normalize(text, Normalizer.Form.NFC)).replaceAll("");
    return BLANKS.matcher(PILED.matcher(seen).replaceAll("$1")).replaceAll(" ").strip();
  }

  /** How many lines it takes at this size, in a column of so many points. */
  public int lineCount(double size, double width) {
    return breaks(width * Fonts.EM / size).size();
  }

  /** As few lines as fit, of about equal length, so that no word is left alone on the last. */
  public List<Line> lines(double size, double width) {
    double room = width * Fonts.EM / size;
    List<Integer> ends = breaks(room);
    if (ends.size() <= 1) {
      return text.isEmpty() ? List.of() : List.of(whole);
    }
    for (double less = room * 0.97; less > room / 2; less *= 0.97) {
      List<Integer> tighter = breaks(less);
      if (tighter.size() > ends.size() || !wordEnds.containsAll(tighter)) {
        break;
      }
      ends = tighter;
    }
    List<Line> lines = new ArrayList<>();
    int start = 0;
    for (int end : ends) {
      lines.add(Shaper.shape(text.substring(start, end).strip(), style, rightToLeft));
      start = end;
    }
    return lines;
  }

  /** A word that is too long for a line is broken anywhere. */
  private List<Integer> breaks(double room) {
    List<Integer> ends = new ArrayList<>();
    for (int start = 0; start < text.length(); start = ends.get(ends.size() - 1)) {
      int end = lastFitting(wordEnds, start, room);
      if (end == start) {
        end =
            Math.max(
                lastFitting(characterEnds, start, room),
                characterEnds.get(after(characterEnds, start)));
      }
      ends.add(end);
    }
    return ends;
  }

  private int lastFitting(List<Integer> candidates, int start, double room) {
    int fitting = start;
    for (int end : candidates.subList(after(candidates, start), candidates.size())) {
      if (before[text.charAt(end - 1) == ' ' ? end - 1 : end] - before[start] > room) {
        break;
      }
      fitting = end;
    }
    return fitting;
  }

  private static int after(List<Integer> sorted, int index) {
    return Math.abs(Collections.binarySearch(sorted, index) + 1);
  }

  private static double[] measure(Line line) {
    double[] sums = new double[line.text().length() + 1];
    List<Line.Cluster> clusters = line.clusters();
    if (line.lacksFont()) {
      Arrays.fill(sums, 1, sums.length, line.width() / line.text().length());
    } else {
      for (int index = 0; index < clusters.size(); index++) {
        double next = index + 1 < clusters.size() ? clusters.get(index + 1).x() : line.width();
        sums[clusters.get(index).start() + 1] = next - clusters.get(index).x();
      }
    }
    for (int index = 1; index < sums.length; index++) {
      sums[index] += sums[index - 1];
    }
    return sums;
  }

  private static List<Integer> ends(BreakIterator iterator, String text) {
    iterator.setText(text);
    return IntStream.iterate(iterator.next(), at -> at != BreakIterator.DONE, at -> iterator.next())
        .boxed()
        .toList();
  }
}
