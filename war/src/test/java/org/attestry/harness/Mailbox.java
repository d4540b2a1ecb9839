package org.attestry.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The mail server of the shared deployment. */
public final class Mailbox {
  private static final GreenMail SERVER =
      new GreenMail(new ServerSetup(Server.freePort(), "127.0.0.1", "smtp"));

  private Mailbox() {}

  static Map<String, String> start() {
    SERVER.start();
    return Map.of(
        "ATTESTRY_SMTP_URL",
        "smtp://127.0.0.1:" + SERVER.getSmtp().getPort(),
        "ATTESTRY_MAIL_FROM",
        "credentials@example.org");
  }

  /** A message as its reader sees it. The HTML is empty if it has none. */
  public record Received(String subject, String text, String html, String replyTo) {}

  /** The subject and the text of the first message to an address, once it has come. */
  public static String await(String address) {
    Received first = await(address, 1).get(0);
    return first.subject() + "\n" + first.text();
  }

  /** All messages to an address, once there are at least so many. */
  public static List<Received> await(String address, int count) {
    return Eventually.gives(
            () ->
                SERVER
                    .findReceivedMessages(user -> user.getEmail().equals(address), any -> true)
                    .toList(),
            messages -> messages.size() >= count)
        .stream()
        .map(Mailbox::read)
        .toList();
  }

  private static Received read(MimeMessage message) {
    try {
      assertThat(message.getAllRecipients()).hasSize(1);
      String replyTo = message.getReplyTo()[0].toString();
      if (message.getContent() instanceof Multipart parts) {
        assertThat(message.isMimeType("multipart/alternative")).isTrue();
        return new Received(
            message.getSubject(),
            parts.getBodyPart(0).getContent().toString(),
            parts.getBodyPart(1).getContent().toString(),
            replyTo);
      }
      return new Received(message.getSubject(), message.getContent().toString(), "", replyTo);
    } catch (MessagingException | IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
