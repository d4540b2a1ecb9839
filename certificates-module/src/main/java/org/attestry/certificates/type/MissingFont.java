package org.attestry.certificates.type;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UScript;
import java.util.Optional;

/** A character that no font on this machine has. */
public record MissingFont(int codePoint) {
  static final String NO_LIBRARIES =
      "This server's Java cannot load fonts. Install FreeType, HarfBuzz and fontconfig (libfreetype6, libharfbuzz0b and fontconfig in Debian), and restart the server.";

  /** The first in this text, if there is any. */
  public static Optional<MissingFont> in(String text) {
    var style = new Style(Typeface.SANS, "");
    return Paragraph.visible(text)
        .codePoints()
        .distinct()
        .filter(point -> Fonts.any(Character.toString(point), "", style).isEmpty())
        .mapToObj(MissingFont::new)
        .findFirst();
  }

  /** Names the script, and a font that has it. */
  public String message() {
    if (!Fonts.work()) {
      return NO_LIBRARIES;
    }
    int script = UScript.getScript(codePoint);
    String code = "U+%04X".formatted(codePoint);
    if (script == UScript.UNKNOWN) {
      return "The text holds "
          + code
          + ", which is no character of any script, so no font can print it.";
    }
    String name = UScript.getName(script).replace('_', ' ');
    boolean symbol = script == UScript.COMMON || script == UScript.INHERITED;
    String lacking =
        symbol ? "the character " + UCharacter.getName(codePoint) : "the " + name + " script";
    String font = symbol ? "Symbola (fonts-symbola" : "Noto Sans " + name + " (fonts-noto-core";
    return "This server has no font for %s (%s). Install one, such as %s in Debian), and restart the server."
        .formatted(
            lacking, code, Fonts.isEastAsian(script) ? "Noto Sans CJK (fonts-noto-cjk" : font);
  }
}
