package org.attestry.kernel.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeUtility;
import java.io.UnsupportedEncodingException;
import org.attestry.kernel.outbound.CallFailed;

/**
 * Who mail comes from.
 *
 * @param name empty if there is none
 */
record Sender(String name, MailAddress address) {
  /** From an address, or from a name with the address in angle brackets. */
  static Sender of(String setting) throws CallFailed {
    int bracket = setting.indexOf('<');
    String name = setting.substring(0, Math.max(0, bracket)).strip();
    return new Sender(
        name.matches("\".*\"")
            ? name.substring(1, name.length() - 1).replaceAll("\\\\(.)", "$1")
            : name,
        MailAddress.of(bracket < 0 ? setting : setting.substring(bracket + 1, setting.length() - 1))
            .orElseThrow(
                () ->
                    CallFailed.lasting(
                        "ATTESTRY_MAIL_FROM is not an address that mail can come from, or the server does not run in a UTF-8 locale")));
  }

  /** The operator may have given the name as an encoded word already. */
  InternetAddress named() throws UnsupportedEncodingException {
    InternetAddress named = address.exact();
    if (!name.isEmpty()) {
      named.setPersonal(MimeUtility.decodeText(name), UTF_8.name());
    }
    return named;
  }
}
