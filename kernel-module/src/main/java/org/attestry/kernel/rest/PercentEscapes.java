package org.attestry.kernel.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Reads percent-escapes strictly, where the container would drop or replace what is malformed. */
public final class PercentEscapes {
  private static final int LENGTH = 3;

  private PercentEscapes() {}

  /**
   * Leaves a plus as it is, and throws {@link Failure} for a malformed escape.
   *
   * @param place names the text at the start of a sentence, such as "The URL's query"
   */
  public static String decode(String text, String place) {
    var decoded = new StringBuilder();
    int done = 0;
    for (int percent = text.indexOf('%'); percent >= 0; percent = text.indexOf('%', done)) {
      decoded.append(text, done, percent);
      for (done = percent; text.startsWith("%", done); done += LENGTH) {
        requireEscape(text.substring(done, Math.min(done + LENGTH, text.length())), place);
      }
      decoded.append(characters(text.substring(percent, done), place));
    }
    return decoded.append(text, done, text.length()).toString();
  }

  private static void requireEscape(String escape, String place) {
    if (escape.length() < LENGTH || !escape.chars().skip(1).allMatch(HexFormat::isHexDigit)) {
      throw Failure.invalid(
          "%s has the malformed percent-escape %s; write a percent sign as %%25"
              .formatted(place, Documents.quote(escape)));
    }
  }

  private static CharSequence characters(String escapes, String place) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(HexFormat.of().withPrefix("%").parseHex(escapes)));
    } catch (CharacterCodingException e) {
      throw Failure.invalid(
          place + " has percent-escapes that are not UTF-8: " + Documents.quote(escapes));
    }
  }
}
