package org.attestry.formats.baking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import org.attestry.formats.format.Secured;
import org.attestry.kernel.failure.Failure;

/**
 * Puts a badge into an image, in place of any that it has, and takes one out. An image that is
 * broken or too large gets a {@code Failure}. No pixel is ever decoded.
 */
public final class Baking {
  /** No image is larger. */
  public static final int MAX_BYTES = 8 << 20;

  private Baking() {}

  public static boolean isPng(byte[] bytes) {
    return Png.is(bytes);
  }

  /** Whether it starts as XML does. */
  public static boolean isSvg(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 256), UTF_8);
    return start.replace("\ufeff", "").stripLeading().startsWith("<");
  }

  public static byte[] intoPng(byte[] png, Secured badge) {
    return Png.bake(checked(png), text(badge));
  }

  /**
   * Bakes into an SVG, or into one that shows a PNG. An SVG keeps any script that it has, so serve
   * it as a download or in a sandbox.
   */
  public static byte[] intoSvg(byte[] svgOrPng, Secured badge) {
    return Svg.bake(isPng(checked(svgOrPng)) ? Artwork.around(svgOrPng) : svgOrPng, text(badge));
  }

  /** The one badge, of version 2.0 or 3.0, in a PNG or SVG: JSON, a token or a URL. */
  public static String extract(byte[] image) {
    List<String> found = isPng(checked(image)) ? Png.badges(image) : Svg.badges(image);
    if (found.size() != 1) {
      throw Failure.invalid(
          "the image holds " + (found.isEmpty() ? "no badge" : "more than one badge"));
    }
    return found.get(0).strip();
  }

  private static byte[] checked(byte[] image) {
    if (image.length > MAX_BYTES) {
      throw Failure.invalid("the image is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
    }
    return image;
  }

  /**
   * Inside strings, braces are escaped because some wallets find the badge by counting them, and
   * the rest because XML would take it for the end of the text or refuse it.
   */
  private static String text(Secured badge) {
    String json = badge.text();
    var text = new StringBuilder(json.length());
    boolean inString = false;
    boolean escaped = false;
    for (int index = 0; index < json.length(); index++) {
      char c = json.charAt(index);
      if (inString && (c == '{' || c == '}' || c == '>' || c >= 0xfffe)) {
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        text.append(c);
      }
      inString ^= c == '"' && !escaped;
      escaped = c == '\\' && !escaped;
    }
    return text.toString();
  }
}
