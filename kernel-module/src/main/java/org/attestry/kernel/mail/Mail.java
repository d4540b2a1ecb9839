package org.attestry.kernel.mail;

import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Resources;

/** A message to one person. It never prints what it holds. */
public record Mail(String to, String subject, String text) {
  /** From a resource whose first line is the subject, with {@code %1$s} and so on filled in. */
  public static Mail of(String to, Class<?> owner, String resource, Object... values) {
    String[] parts = Resources.text(owner, resource).split("\\R+", 2);
    return new Mail(
        to,
        parts[0].formatted(values).replaceAll("[\\p{Cntrl}\\s]+", " "),
        parts[1].formatted(values));
  }

  /** The text, if mail can be addressed to it. */
  public static String requireAddress(String text) {
    if (text.length() > 254 || !text.matches("[^\\s<>,;]+") || MailAddress.of(text).isEmpty()) {
      throw Failure.invalid("expected one email address, such as office@example.org");
    }
    return text;
  }

  @Override
  public String toString() {
    return "<mail>";
  }
}
