package org.attestry.kernel.mail;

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

  @Override
  public String toString() {
    return "<mail>";
  }
}
