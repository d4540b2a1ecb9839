package org.attestry.kernel.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.UnsupportedEncodingException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A mail with its headers, which are the same on every try, so that a repeat is known as one. */
record Letter(UUID id, Instant written, Sender from, MailAddress to, Mail mail) {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, d MMM uuuu HH:mm:ss Z", Locale.US).withZone(ZoneOffset.UTC);

  /** What a reader would decode, or what cannot be folded. The library leaves both as they are. */
  private static final Pattern NOT_PLAIN = Pattern.compile("=\\?|\\S{69}");

  /** Nine characters of four bytes make an encoded word that fits a header's first line. */
  private static final Pattern WORD = Pattern.compile("(?s).{1,9}");

  boolean needsUtf8() {
    return to.needsUtf8() || from.address().needsUtf8();
  }

  MimeMessage compose(Session session) throws MessagingException, UnsupportedEncodingException {
    var message =
        new MimeMessage(session) {
          @Override
          protected void updateMessageID() throws MessagingException {
            setHeader("Message-ID", "<" + id + "@" + from.address().domain() + ">");
          }
        };
    message.setHeader("Date", DATE.format(written));
    message.setFrom(from.named());
    message.setRecipient(MimeMessage.RecipientType.TO, to.exact());
    message.setSubject(subject(), UTF_8.name());
    Optional<MailAddress> replyTo = mail.replyTo().flatMap(MailAddress::of);
    if (replyTo.isPresent()) {
      message.setReplyTo(new InternetAddress[] {replyTo.get().exact()});
    }
    if (mail.html().isPresent()) {
      message.setContent(
          new Alternatives(id, part(mail.text(), "plain"), part(mail.html().get(), "html")));
    } else {
      message.setText(mail.text(), UTF_8.name());
    }
    message.setHeader("Auto-Submitted", "auto-generated");
    message.saveChanges();
    return message;
  }

  /** Its boundary comes from the message's id, so that a second try sends the same bytes. */
  private static final class Alternatives extends MimeMultipart {
    Alternatives(UUID id, MimeBodyPart... parts) throws MessagingException {
      super(parts);
      contentType = "multipart/alternative; boundary=\"=_" + id + "\"";
    }
  }

  private static MimeBodyPart part(String content, String subtype) throws MessagingException {
    var part = new MimeBodyPart();
    part.setText(content, UTF_8.name(), subtype);
    return part;
  }

  private String subject() {
    return NOT_PLAIN.matcher(mail.subject()).find()
        ? WORD.matcher(mail.subject())
            .results()
            .map(word -> Base64.getEncoder().encodeToString(word.group().getBytes(UTF_8)))
            .collect(Collectors.joining("?= =?UTF-8?B?", "=?UTF-8?B?", "?="))
        : mail.subject();
  }
}
