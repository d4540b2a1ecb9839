package org.attestry.kernel.mail;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.mail.internet.InternetAddress;
import java.util.Optional;
import java.util.regex.Pattern;
import org.attestry.kernel.outbound.DomainNames;

/**
 * An address as SMTP spells it: the domain in ASCII, and the part before it unchanged, but for the
 * quotes that it may need. It never prints its value.
 */
record MailAddress(String local, String domain) {
  private static final String ATOM = "[^\\p{Cntrl} ()<>\\[\\]:;@\\\\,.\"]+";
  private static final Pattern AS_IT_IS =
      Pattern.compile(ATOM + "(\\." + ATOM + ")*|\"([^\"\\\\]|\\\\.)*\"");

  /** U+FFFD stands where a character was lost in decoding, so nobody knows what was meant. */
  private static final Pattern ADDRESS =
      Pattern.compile("[^\\p{Cntrl}@\\uFFFD]+@[^\\p{Cntrl} @<>]+");

  /** Empty if it cannot be spelt without becoming another address. */
  static Optional<MailAddress> of(String text) {
    if (!ADDRESS.matcher(text).matches()) {
      return Optional.empty();
    }
    String[] parts = text.split("@", 2);
    String local =
        AS_IT_IS.matcher(parts[0]).matches()
            ? parts[0]
            : '"' + parts[0].replaceAll("[\"\\\\]", "\\\\$0") + '"';
    return (isAscii(parts[1]) ? Optional.of(parts[1]) : DomainNames.inAscii(parts[1]))
        .map(domain -> new MailAddress(local, domain));
  }

  /** Only a server with SMTPUTF8 can take it, since a local part has no other spelling. */
  boolean needsUtf8() {
    return !isAscii(local);
  }

  /** Made without the library's parser, which may read a text as some other address. */
  InternetAddress exact() {
    var address = new InternetAddress();
    address.setAddress(local + "@" + domain);
    return address;
  }

  private static boolean isAscii(String text) {
    return US_ASCII.newEncoder().canEncode(text);
  }

  @Override
  public String toString() {
    return "<address>";
  }
}
