package org.attestry.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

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

  /** The subject and the text of the first message to an address, once it has come. */
  public static String await(String address) {
    MimeMessage message =
        Eventually.gives(
                () ->
                    SERVER
                        .findReceivedMessages(user -> user.getEmail().equals(address), any -> true)
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    try {
      assertThat(message.getAllRecipients()).hasSize(1);
      return message.getSubject() + "\n" + message.getContent();
    } catch (MessagingException | IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
