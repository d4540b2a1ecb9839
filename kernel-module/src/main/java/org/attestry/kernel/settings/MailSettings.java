package org.attestry.kernel.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

  static MailSettings read(String givenUrl, Optional<String> givenFrom) {
    String url = intact("ATTESTRY_SMTP_URL", givenUrl);
    Optional<String> from = givenFrom.map(text -> intact("ATTESTRY_MAIL_FROM", text));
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

  /**
   * Without a UTF-8 locale, as under systemd, Java turns a variable's other characters into U+FFFD.
   * Linux still has the bytes.
   */
  private static String intact(String variable, String value) {
    if (value.indexOf('\uFFFD') < 0) {
      return value;
    }
    try {
      return Stream.of(Files.readString(Path.of("/proc/self/environ"), UTF_8).split("\0", -1))
          .filter(entry -> entry.startsWith(variable + "="))
          .map(entry -> entry.substring(variable.length() + 1).strip())
          .findFirst()
          .orElse(value);
    } catch (IOException elsewhere) {
      return value;
    }
  }

  private static String decode(String text) {
    return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }
}
