package org.attestry.certificates.type;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.BreakIterator;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.attestry.formats.codec.Sha;

/** Turns one line of text into glyphs, with the HarfBuzz that is part of Java. */
final class Shaper {
  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

  /** Java fills a glyph vector up with these where characters have merged. */
  private static final int INVISIBLE = 0xfffe;

  private static final Cache<String, Glyph> GLYPHS =
      Caffeine.newBuilder().maximumSize(4000).build();

  private final String text;
  private final Style style;
  private final NavigableSet<Integer> boundaries = new TreeSet<>();
  private final List<Line.Cluster> clusters = new ArrayList<>();
  private boolean lacksFont;
  private double pen;

  private Shaper(String text, Style style) {
    this.text = text;
    this.style = style;
    BreakIterator characters = BreakIterator.getCharacterInstance(Locale.ROOT);
    characters.setText(text);
    boundaries.add(0);
    for (int end = characters.next(); end != BreakIterator.DONE; end = characters.next()) {
      int start = boundaries.last();
      // A letter and its marks are set apart if no one font has them all.
      if (end - start > 1 && Fonts.any(text.substring(start, end), text, style).isEmpty()) {
        IntStream.range(start, end)
            .filter(at -> !Character.isLowSurrogate(text.charAt(at)))
            .forEach(boundaries::add);
      }
      boundaries.add(end);
    }
  }

  /** Characters of one font and direction. */
  private record Run(int start, int end, Optional<Font> font, byte level) {
    boolean rightToLeft() {
      return level % 2 == 1;
    }
  }

  static Line shape(String text, Style style, boolean rightToLeft) {
    var shaper = new Shaper(text, style);
    shaper
        .runs(
            new Bidi(
                text, rightToLeft ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT))
        .forEach(shaper::set);
    double width = shaper.lacksFont ? guessedWidth(text) : shaper.pen;
    return new Line(text, List.copyOf(shaper.clusters), width, shaper.lacksFont);
  }

  /** A browser sets all of such a line, in fonts that may be wider than ours. */
  private static double guessedWidth(String text) {
    return Fonts.EM
        * text.codePoints()
            .mapToDouble(point -> Fonts.isEastAsian(UScript.getScript(point)) ? 1 : 0.6)
            .sum();
  }

  /** In the order in which they are seen. */
  private List<Run> runs(Bidi directions) {
    Optional<Font> forAll = Fonts.own(text, style.face());
    List<Run> runs = new ArrayList<>();
    int start = 0;
    Optional<Font> font = Optional.empty();
    for (int end : boundaries.tailSet(0, false)) {
      font = forAll.isPresent() ? forAll : fontOf(text.substring(start, end), font);
      var run = new Run(start, end, font, (byte) directions.getLevelAt(start));
      Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
      if (last != null && last.font().equals(font) && last.level() == run.level()) {
        runs.set(runs.size() - 1, new Run(last.start(), end, font, run.level()));
      } else {
        runs.add(run);
      }
      start = end;
    }
    Run[] seen = runs.toArray(Run[]::new);
    byte[] levels = new byte[seen.length];
    IntStream.range(0, seen.length).forEach(index -> levels[index] = seen[index].level());
    if (seen.length > 1) {
      Bidi.reorderVisually(levels, 0, seen, 0, seen.length);
    }
    return List.of(seen);
  }

  /** Spaces and punctuation stay in the font of what they follow. */
  private Optional<Font> fontOf(String character, Optional<Font> previous) {
    int first = character.codePointAt(0);
    return previous
        .filter(
            font ->
                UScript.getScript(first) == UScript.COMMON
                    && !Character.isDigit(first)
                    && Fonts.has(font, character))
        .or(() -> Fonts.any(character, text, style));
  }

  private void set(Run run) {
    if (run.font().isEmpty()) {
      lacksFont = true;
      return;
    }
    char[] characters = text.substring(run.start(), run.end()).toCharArray();
    GlyphVector glyphs =
        run.font()
            .get()
            .layoutGlyphVector(
                EXACT,
                characters,
                0,
                characters.length,
                run.rightToLeft() ? Font.LAYOUT_RIGHT_TO_LEFT : Font.LAYOUT_LEFT_TO_RIGHT);
    Map<Integer, List<Integer>> byStart = new LinkedHashMap<>();
    for (int index = 0; index < glyphs.getNumGlyphs(); index++) {
      if ((glyphs.getGlyphCode(index) & 0xffff) < INVISIBLE) {
        int start = requireNonNull(boundaries.floor(run.start() + glyphs.getGlyphCharIndex(index)));
        byStart.computeIfAbsent(start, first -> new ArrayList<>()).add(index);
      }
    }
    var starts = new TreeSet<>(byStart.keySet());
    starts.add(run.end());
    byStart.forEach(
        (start, parts) -> {
          double x = originOf(glyphs, parts);
          String held = text.substring(start, requireNonNull(starts.higher(start)));
          clusters.add(
              new Line.Cluster(glyphOf(glyphs, parts, x), pen + x, start, held, run.rightToLeft()));
        });
    pen += glyphs.getGlyphPosition(glyphs.getNumGlyphs()).getX();
  }

  /** Marks have no width, and hang anywhere. */
  private static double originOf(GlyphVector glyphs, List<Integer> parts) {
    int base =
        parts.stream()
            .filter(part -> parts.size() == 1 || glyphs.getGlyphMetrics(part).getAdvance() > 0)
            .findFirst()
            .orElse(parts.get(0));
    return glyphs.getGlyphPosition(base).getX();
  }

  private static Glyph glyphOf(GlyphVector glyphs, List<Integer> parts, double x) {
    Font font = glyphs.getFont();
    var key = new StringBuilder(font.getName()).append(font.getSize());
    for (int part : parts) {
      Point2D place = glyphs.getGlyphPosition(part);
      key.append(';')
          .append(glyphs.getGlyphCode(part))
          .append(' ')
          .append(Math.round(place.getX() - x))
          .append(' ')
          .append(Math.round(place.getY()));
    }
    return GLYPHS.get(
        key.toString(),
        name -> {
          var outline = new Path2D.Float();
          double advance = 0;
          for (int part : parts) {
            outline.append(glyphs.getGlyphOutline(part, (float) -x, 0), false);
            advance += glyphs.getGlyphMetrics(part).getAdvance();
          }
          outline.trimToSize();
          return new Glyph(
              "g" + Sha.SHA_256.hex(name).substring(0, 12), font.getPSName(), outline, advance);
        });
  }
}
