package org.attestry.kernel.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.angus.mail.smtp.SMTPTransport;

/**
 * One connection to the mail server, which remembers what was refused. The library's exceptions
 * carry the reply at some stages only, and lose it when the server hangs up after refusing.
 */
final class Dialogue extends SMTPTransport {
  static final Duration REPLY_LIMIT = Duration.ofSeconds(30);

  /** RFC 5321, 4.5.3.2.6: who gives up on the last reply sooner sends the message twice. */
  private static final Duration LAST_REPLY_LIMIT = Duration.ofMinutes(10);

  private static final String END_OF_MESSAGE = ".";
  private static final Map<String, String> STAGES =
      Map.of(
          "EHLO", "the greeting",
          "HELO", "the greeting",
          "STARTTLS", "TLS",
          "AUTH", "the sign-in",
          "MAIL", "the sender",
          "RCPT", "the recipient",
          "DATA", "the message");

  private final Consumer<String> replies;
  private String verb = "";
  private String stage = "the connection";
  private Optional<Rejection> rejection = Optional.empty();

  /** The listener hears each refusal, and the last word on the message. */
  Dialogue(Session session, Consumer<String> replies) {
    super(session, new URLName("smtp", null, -1, null, null, null));
    this.replies = replies;
  }

  Optional<Rejection> rejection() {
    return rejection;
  }

  /** The library would go on with HELO after a 4xx too, and so without TLS or a sign-in. */
  @Override
  protected boolean ehlo(String domain) throws MessagingException {
    boolean accepted = super.ehlo(domain);
    if (rejection.filter(refused -> !refused.isFinal()).isPresent()) {
      throw new MessagingException("EHLO was put off");
    }
    return accepted;
  }

  @Override
  protected void sendCommand(String command) throws MessagingException {
    verb = command.split(" ", 2)[0];
    stage = STAGES.getOrDefault(verb, stage);
    super.sendCommand(command);
  }

  @Override
  protected int readServerResponse() throws MessagingException {
    int code = awaitReply();
    if (code > 0 && !verb.equals("RSET") && !verb.equals("QUIT")) {
      rejection = Rejection.in(getLastServerResponse(), stage);
      if (rejection.isPresent() || verb.equals(END_OF_MESSAGE)) {
        replies.accept(getLastServerResponse().strip());
      }
    }
    return code;
  }

  /** Never fails: the fate of the message is settled before, and must not be overturned. */
  @Override
  public synchronized void close() {
    try {
      super.close();
    } catch (MessagingException gone) {
      setConnected(false);
    }
  }

  private int awaitReply() throws MessagingException {
    for (long left = LAST_REPLY_LIMIT.dividedBy(REPLY_LIMIT); ; left--) {
      try {
        return super.readServerResponse();
      } catch (MessagingException e) {
        if (left == 1
            || !verb.equals(END_OF_MESSAGE)
            || !(e.getCause() instanceof SocketTimeoutException)) {
          throw e;
        }
      }
    }
  }
}
