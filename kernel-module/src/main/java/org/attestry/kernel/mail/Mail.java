package org.attestry.kernel.mail;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.text.Texts;

/**
 * A message to one person. It never prints what it holds.
 *
 * @param subject made into one line
 * @param html the same as the text, for readers that show HTML
 */
public record Mail(
    String to, String subject, String text, Optional<String> html, Optional<String> replyTo) {
  public Mail {
    subject = subject.replaceAll("[\\p{Cc}\\s\\u2028\\u2029]+", " ");
  }

  public Mail(String to, String subject, String text) {
    this(to, subject, text, Optional.empty(), Optional.empty());
  }

  /** From a resource whose first line is the subject, with {@code %1$s} and so on filled in. */
  public static Mail of(String to, Class<?> owner, String resource, Object... values) {
    String[] parts = Resources.text(owner, resource).split("\\R+", 2);
    return new Mail(to, parts[0].formatted(values), parts[1].formatted(values));
  }

  /** From the texts {@code subject}, {@code code} and {@code advice}, given the code and a name. */
  public static Mail withCode(String to, Texts texts, Language language, String code, String from) {
    return new Mail(
        to,
        texts.get(language, "subject", code, from),
        texts.get(language, "code", code, from)
            + "\n\n"
            + texts.get(language, "advice", code, from)
            + "\n");
  }

  /** The text, if mail can be addressed to it. */
  public static String requireAddress(String text) {
    if (text.length() > 254 || !text.matches("[^\\s<>,;]+") || MailAddress.of(text).isEmpty()) {
      throw Failure.invalid("expected one email address, such as office@example.org");
    }
    return text;
  }

  /** The same, for an address that any mail server has to be able to carry in a header. */
  public static String requireAsciiAddress(String text) {
    if (MailAddress.of(requireAddress(text)).orElseThrow().needsUtf8()) {
      throw Failure.invalid("must have only ASCII characters before its @");
    }
    return text;
  }

  static Mail read(JsonObject stored) {
    return new Mail(
        stored.getString("to"),
        stored.getString("subject"),
        stored.getString("text"),
        Documents.findText(stored, "html"),
        Documents.findText(stored, "replyTo"));
  }

  JsonObjectBuilder stored() {
    JsonObjectBuilder stored =
        Documents.object().add("to", to).add("subject", subject).add("text", text);
    html.ifPresent(markup -> stored.add("html", markup));
    replyTo.ifPresent(address -> stored.add("replyTo", address));
    return stored;
  }

  @Override
  public String toString() {
    return "<mail>";
  }
}
