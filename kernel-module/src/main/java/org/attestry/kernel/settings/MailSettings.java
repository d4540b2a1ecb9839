package org.attestry.kernel.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URL;
import java.net.URLDecoder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The server that takes mail to holders.
 *
 * @param implicitTls true for {@code smtps}; {@code smtp} uses STARTTLS
 */
public record MailSettings(
    boolean implicitTls,
    String host,
    int port,
    Optional<String> user,
    Optional<Secret> password,
    String from) {
  private static final Pattern URL =
      Pattern.compile("smtp(s?)://(?:([^:@]+):(.+)@)?([\\w.-]+)(?::(\\d{1,5}))?/?");
  private static final Pattern FROM =
      Pattern.compile("[^\\s@<>]+@[^\\s@<>]+|[^<>\\p{Cntrl}]*<[^\\s@<>]+@[^\\s@<>]+>");

  static MailSettings read(String url, Optional<String> from) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches() || Pattern.compile("%(?!\\p{XDigit}{2})").matcher(url).find()) {
      throw new StartupRefusal(
          "ATTESTRY_SMTP_URL must look like smtp://user:password@mail.example.org:587 or smtps://mail.example.org, with a % written as %25.");
    }
    boolean implicitTls = !parts.group(1).isEmpty();
    return new MailSettings(
        implicitTls,
        parts.group(4),
        Optional.ofNullable(parts.group(5)).map(Integer::valueOf).orElse(implicitTls ? 465 : 587),
        Optional.ofNullable(parts.group(2)).map(MailSettings::decode),
        Optional.ofNullable(parts.group(3)).map(MailSettings::decode).map(Secret::new),
        from.filter(FROM.asMatchPredicate())
            .orElseThrow(
                () ->
                    new StartupRefusal(
                        "ATTESTRY_MAIL_FROM must be the sender's email address when ATTESTRY_SMTP_URL is set.")));
  }

  private static String decode(String text) {
    return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }
}
