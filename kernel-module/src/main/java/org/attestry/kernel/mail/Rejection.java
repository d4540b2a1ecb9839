package org.attestry.kernel.mail;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.outbound.CallFailed;

/**
 * A mail server's 4xx or 5xx. Its own words are no part of it, since they tend to quote the
 * address.
 *
 * @param of what it refused, such as "the recipient"
 * @param status the enhanced status code of RFC 3463, such as 5.1.1
 */
record Rejection(String of, int code, Optional<String> status) {
  private static final Pattern REPLY =
      Pattern.compile("([45]\\d\\d)(?:[ -]#?([45]\\.\\d{1,3}\\.\\d{1,3})(?!\\S))?");
  private static final Map<String, String> MEANINGS =
      Resources.text(Rejection.class, "replies.txt")
          .lines()
          .map(line -> line.split(" ", 2))
          .collect(Collectors.toUnmodifiableMap(parts -> parts[0], parts -> parts[1]));

  /** Empty for a reply that refuses nothing. */
  static Optional<Rejection> in(String reply, String of) {
    Matcher codes = REPLY.matcher(reply);
    return codes.lookingAt()
        ? Optional.of(
            new Rejection(
                of, Integer.parseInt(codes.group(1)), Optional.ofNullable(codes.group(2))))
        : Optional.empty();
  }

  boolean isFinal() {
    return code >= 500;
  }

  CallFailed by(String host) {
    String text =
        "%s refused %s %s (%d%s)%s"
            .formatted(
                host,
                of,
                isFinal() ? "for good" : "for now",
                code,
                status.map(known -> " " + known).orElse(""),
                meaning().map(words -> ": " + words).orElse(""));
    return isFinal() ? CallFailed.lasting(text) : CallFailed.passing(text);
  }

  /** Of the status, or else of its subject, or else of the reply code. */
  private Optional<String> meaning() {
    Optional<String> detail = status.map(known -> "x" + known.substring(1));
    return detail
        .map(MEANINGS::get)
        .or(() -> detail.map(known -> MEANINGS.get(known.replaceFirst("\\d+$", "x"))))
        .or(() -> Optional.ofNullable(MEANINGS.get(String.valueOf(code))));
  }
}
