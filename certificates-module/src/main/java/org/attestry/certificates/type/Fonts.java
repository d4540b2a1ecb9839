package org.attestry.certificates.type;

import com.ibm.icu.lang.UScript;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.GraphicsEnvironment;
import java.awt.font.TextAttribute;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the font for some characters: one of our own if it has them, or else the machine's. */
final class Fonts {
  /** Fonts are used at this size, so all measures are in thousandths of an em. */
  static final float EM = 1000;

  /** Garamond is small for its size, so other fonts are set smaller beside it. */
  private static final float BESIDE_GARAMOND = 860;

  /** Java's stand-ins for other fonts, fonts without outlines, and fonts of boxes. */
  private static final Pattern UNUSABLE =
      Pattern.compile(
          "(dialog|dialoginput|serif|sansserif|monospaced)\\..*|.*(color ?emoji|last ?resort).*");

  private static final String CONFIGURATION = "sun.awt.fontconfig";
  private static final Pattern SERIFS = Pattern.compile("serif|naskh|mincho|song|ming");
  private static final Pattern UNUSUAL =
      Pattern.compile(
          "italic|oblique|mono|condensed|light|thin|black|medium|semi|extra|kufi|nastaliq|rashi|looped| ui");

  private static final Map<Typeface, List<Font>> OWN = ownIfLoadable();
  private static final Map<Need, List<Font>> RANKED = new ConcurrentHashMap<>();

  private Fonts() {}

  /** The region is that whose forms of Han characters are wanted, as fonts' names spell it. */
  private record Need(Typeface face, int script, String region) {}

  /** False if Java lacks the system's libraries for fonts. Then no character has one. */
  static boolean work() {
    return !OWN.isEmpty();
  }

  static Optional<Font> own(String text, Typeface face) {
    return firstWith(text, OWN.getOrDefault(face, List.of()));
  }

  /** For one character and its marks, which stand in this text. */
  static Optional<Font> any(String character, String text, Style style) {
    if (!work()) {
      return Optional.empty();
    }
    int script = UScript.getScript(character.codePointAt(0));
    return own(character, style.face())
        .or(
            () ->
                firstWith(
                    character,
                    RANKED.computeIfAbsent(
                        new Need(style.face(), script, regionOf(text, style)), Fonts::rank)));
  }

  static boolean has(Font font, String text) {
    return font.canDisplayUpTo(text) < 0;
  }

  private static Optional<Font> firstWith(String text, List<Font> fonts) {
    return fonts.stream().filter(font -> has(font, text)).findFirst();
  }

  private static String regionOf(String text, Style style) {
    if (style.language().equals("ja")
        || text.codePoints().map(UScript::getScript).anyMatch(Fonts::isKana)) {
      return " jp";
    }
    return text.codePoints().anyMatch(point -> UScript.getScript(point) == UScript.HANGUL)
        ? " kr"
        : " sc";
  }

  static boolean isEastAsian(int script) {
    return script == UScript.HAN
        || script == UScript.HANGUL
        || script == UScript.BOPOMOFO
        || isKana(script);
  }

  private static boolean isKana(int script) {
    return script == UScript.HIRAGANA || script == UScript.KATAKANA;
  }

  private static List<Font> rank(Need need) {
    return Stream.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts())
        .filter(font -> !UNUSABLE.matcher(nameOf(font)).matches())
        .sorted(
            Comparator.comparingInt((Font font) -> -fitness(nameOf(font), need))
                .thenComparing(Fonts::nameOf))
        .map(font -> sized(font, need.face().hasSerifs() ? BESIDE_GARAMOND : EM))
        .toList();
  }

  /** Java tells nothing of a font's design but its name. */
  private static int fitness(String name, Need need) {
    boolean eastAsian = isEastAsian(need.script()) || need.script() == UScript.COMMON;
    String script =
        eastAsian
            ? "cjk"
            : UScript.getName(need.script()).replace('_', ' ').toLowerCase(Locale.ROOT);
    return (name.contains(script) ? 16 : 0)
        + (name.contains("cjk" + need.region()) ? 8 : 0)
        + (UNUSUAL.matcher(name).find() ? 0 : 8)
        + (SERIFS.matcher(name).find() == need.face().hasSerifs() ? 4 : 0)
        + (name.contains("bold") == (need.face() == Typeface.BOLD) ? 2 : 0)
        + (name.startsWith("noto") ? 1 : 0);
  }

  private static String nameOf(Font font) {
    return font.getName().toLowerCase(Locale.ROOT);
  }

  /** Holders' pages have to answer even so. */
  private static Map<Typeface, List<Font>> ownIfLoadable() {
    try {
      allowMachineWithoutFonts();
      return loadOwn();
    } catch (IOException | FontFormatException | LinkageError | InternalError e) {
      System.getLogger(Fonts.class.getName())
          .log(System.Logger.Level.WARNING, MissingFont.NO_LIBRARIES, e);
      return Map.of();
    }
  }

  /** On Linux, Java loads no font at all unless the machine has one, or it is given this file. */
  private static void allowMachineWithoutFonts() throws IOException {
    if (System.getProperty("os.name").equals("Linux")
        && System.getProperty(CONFIGURATION) == null) {
      Path file = Files.createTempFile("fontconfig", ".properties");
      file.toFile().deleteOnExit();
      System.setProperty(
          CONFIGURATION,
          Files.writeString(file, "version=1\nsequence.allfonts=default\n").toString());
    }
  }

  /** Each face, and then the others that stand in for it. */
  private static Map<Typeface, List<Font>> loadOwn() throws IOException, FontFormatException {
    Font serif = sized(Typeface.SERIF.load(), EM);
    Font sans = sized(Typeface.SANS.load(), EM);
    Font smallSans = sized(sans, BESIDE_GARAMOND);
    return Map.of(
        Typeface.SERIF, List.of(serif, smallSans),
        Typeface.ITALIC, List.of(sized(Typeface.ITALIC.load(), EM), serif, smallSans),
        Typeface.SANS, List.of(sans, serif),
        Typeface.BOLD, List.of(sized(Typeface.BOLD.load(), EM), serif));
  }

  private static Font sized(Font font, float size) {
    return font.deriveFont(
        Map.of(TextAttribute.SIZE, size, TextAttribute.KERNING, TextAttribute.KERNING_ON));
  }
}
