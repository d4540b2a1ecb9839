package org.attestry.kernel.mail;

import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import java.io.UnsupportedEncodingException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.MailSettings;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;

/** The operator's SMTP server. No failure of it names an address. */
final class MailServer {
  private final MailSettings settings;
  private final String ownHost;
  private final SSLSocketFactory tls;

  MailServer(MailSettings settings, String ownHost, SSLSocketFactory tls) {
    this.settings = settings;
    this.ownHost = ownHost;
    this.tls = tls;
  }

  /** How EHLO names a URL's host: RFC 5321 wants an IP address as a literal. */
  static String helloName(String host) {
    if (host.startsWith("[")) {
      return "[IPv6:" + host.substring(1);
    }
    return host.matches("[\\d.]+") ? "[" + host + "]" : host;
  }

  /** The listener hears what the server says, in words that may quote the address. */
  void deliver(Letter letter, Consumer<String> replies) throws CallFailed {
    Session session = Session.getInstance(properties(letter.needsUtf8()));
    var dialogue = new Dialogue(session, replies);
    try (dialogue) {
      dialogue.connect(
          settings.host(),
          settings.port(),
          settings.user().orElse(null),
          settings.password().map(Secret::reveal).orElse(null));
      if (letter.needsUtf8()) {
        requireUtf8(dialogue, session, letter.to().needsUtf8() ? "recipient" : "sender");
      }
      session
          .getProperties()
          .setProperty("mail.smtp.from", letter.from().address().exact().getAddress());
      dialogue.sendMessage(letter.compose(session), new Address[] {letter.to().exact()});
    } catch (UnsupportedEncodingException e) {
      throw CallFailed.lasting("the name in ATTESTRY_MAIL_FROM is in an unknown character set");
    } catch (MessagingException e) {
      throw dialogue
          .rejection()
          .map(rejection -> rejection.by(settings.host()))
          .orElseGet(() -> CallFailed.passing(settings.host() + " " + trouble(e)));
    }
  }

  private void requireUtf8(Dialogue dialogue, Session session, String whose) throws CallFailed {
    if (!dialogue.supportsExtension("SMTPUTF8")) {
      throw CallFailed.lasting(
          "the %s's address has characters beyond ASCII before its @, and %s does not offer SMTPUTF8"
              .formatted(whose, settings.host()));
    }
    if (dialogue.supportsExtension("8BITMIME")) {
      session.getProperties().setProperty("mail.smtp.mailextension", "BODY=8BITMIME");
    }
  }

  private static String trouble(MessagingException failure) {
    if (causedBy(failure, SocketTimeoutException.class)) {
      return "did not answer within the time limit";
    }
    if (causedBy(failure, UnknownHostException.class)) {
      return "is not a known host";
    }
    if (causedBy(failure, SSLException.class) || causedBy(failure, CertificateException.class)) {
      return "offered no TLS with a certificate for its name that this server trusts (see ATTESTRY_OUTBOUND_CA)";
    }
    if (failure instanceof AuthenticationFailedException) {
      return "broke off the sign-in, or offers neither PLAIN nor LOGIN";
    }
    return String.valueOf(failure.getMessage()).startsWith("STARTTLS is required")
        ? "does not offer STARTTLS, and the password is not sent without it"
        : "could not be reached, or broke off";
  }

  private static boolean causedBy(Throwable failure, Class<? extends Exception> kind) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(kind::isInstance);
  }

  private Properties properties(boolean utf8) {
    String timeLimit = String.valueOf(Outbound.TIME_LIMIT.toMillis());
    var properties = new Properties();
    properties.setProperty("mail.smtp.connectiontimeout", timeLimit);
    properties.setProperty("mail.smtp.writetimeout", timeLimit);
    properties.setProperty("mail.smtp.timeout", String.valueOf(Dialogue.REPLY_LIMIT.toMillis()));
    properties.setProperty("mail.smtp.quitwait", "false");
    // Without it, the library sends the low byte of each character.
    properties.setProperty("mail.mime.allowutf8", String.valueOf(utf8));
    properties.setProperty("mail.smtp.localhost", helloName(ownHost));
    properties.setProperty("mail.smtp.ssl.enable", String.valueOf(settings.implicitTls()));
    properties.setProperty("mail.smtp.ssl.checkserveridentity", "true");
    properties.setProperty("mail.smtp.starttls.enable", "true");
    // A password leaves this machine only under TLS.
    properties.setProperty(
        "mail.smtp.starttls.required",
        String.valueOf(settings.password().isPresent() && !Settings.isLoopback(settings.host())));
    properties.put("mail.smtp.ssl.socketFactory", tls);
    properties.setProperty("mail.smtp.socketFactory.fallback", "false");
    return properties;
  }
}
