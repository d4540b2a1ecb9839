package org.attestry.issuance.mail;

import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.text.Html;
import org.attestry.templates.image.Image;

/**
 * Fills {@code holder-mail.html}. Every value is escaped, and what stands between {@code {{#name}}}
 * and {@code {{/name}}} is left out if that value is empty.
 */
final class MailMarkup {
  private static final String FRAME = Resources.text(MailMarkup.class, "holder-mail.html");
  private static final Pattern SECTION = Pattern.compile("(?s)\\{\\{#(\\w+)}}(.*?)\\{\\{/\\1}}");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private final Map<String, String> values = new HashMap<>();

  MailMarkup set(String name, String text) {
    values.put(name, text);
    return this;
  }

  /** Its address, and the size in which it fits a box, since mail readers heed few styles. */
  MailMarkup image(String name, Optional<Image> image, URI baseUrl, int width, int height) {
    image.ifPresent(
        given -> {
          double scale =
              Math.min(
                  1, Math.min((double) width / given.width(), (double) height / given.height()));
          set(name, baseUrl + given.path());
          set(name + "Width", String.valueOf((int) Math.ceil(given.width() * scale)));
        });
    return this;
  }

  /** The accent, and whichever of black and white is easier to read on it, by WCAG's contrast. */
  MailMarkup color(String color) {
    double luminance =
        0.2126 * channel(color, 1) + 0.7152 * channel(color, 3) + 0.0722 * channel(color, 5);
    return set("color", color).set("onColor", luminance > 0.179 ? "#000000" : "#ffffff");
  }

  String html() {
    String kept =
        SECTION
            .matcher(FRAME)
            .replaceAll(
                section ->
                    valueOf(section.group(1)).isEmpty()
                        ? ""
                        : Matcher.quoteReplacement(section.group(2)));
    return SLOT.matcher(kept)
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(
                    String.join("<br>\n", Html.escape(valueOf(slot.group(1))).lines().toList())));
  }

  private String valueOf(String name) {
    return values.getOrDefault(name, "");
  }

  private static double channel(String color, int at) {
    double level = Integer.parseInt(color, at, at + 2, 16) / 255.0;
    return level <= 0.04045 ? level / 12.92 : Math.pow((level + 0.055) / 1.055, 2.4);
  }
}
