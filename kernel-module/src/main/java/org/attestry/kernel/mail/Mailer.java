package org.attestry.kernel.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.MimeMessage;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.settings.MailSettings;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;

/** Sends mail through the operator's SMTP server, after the current transaction has committed. */
@Singleton
public class Mailer implements Worker {

  private final Settings settings;
  private final Outbox outbox;
  private final Outbound outbound;

  @Inject
  Mailer(Settings settings, Outbox outbox, Outbound outbound) {
    this.settings = settings;
    this.outbox = outbox;
    this.outbound = outbound;
  }

  public boolean isConfigured() {
    return settings.mail().isPresent();
  }

  /** Does nothing if no server is configured. */
  public void send(UUID owner, String about, Mail mail) {
    if (isConfigured()) {
      JsonObject payload =
          Documents.object()
              .add("to", mail.to())
              .add("subject", mail.subject())
              .add("text", mail.text())
              .build();
      outbox.add(new NewJob(owner, kind(), owner.toString(), about, payload));
    }
  }

  @Override
  public String kind() {
    return "mail";
  }

  @Override
  public int width() {
    return 4;
  }

  /** The server's own words are not passed on, since they tend to quote the address. */
  @Override
  public Progress work(Job job) throws CallFailed {
    MailSettings server =
        settings.mail().orElseThrow(() -> CallFailed.passing("ATTESTRY_SMTP_URL is not set"));
    Session session = Session.getInstance(properties(server));
    try (Transport transport = session.getTransport("smtp")) {
      var message = new MimeMessage(session);
      message.setFrom(server.from());
      message.setRecipients(Message.RecipientType.TO, job.payload().getString("to"));
      message.setSubject(job.payload().getString("subject"), UTF_8.name());
      message.setText(job.payload().getString("text"), UTF_8.name());
      message.setHeader("Auto-Submitted", "auto-generated");
      message.saveChanges();
      transport.connect(
          server.host(),
          server.port(),
          server.user().orElse(null),
          server.password().map(Secret::reveal).orElse(null));
      transport.sendMessage(message, message.getAllRecipients());
      return Progress.done();
    } catch (AddressException e) {
      throw CallFailed.lasting("the address is not one that mail can be sent to");
    } catch (SendFailedException e) {
      throw CallFailed.passing(server.host() + " refused the message");
    } catch (MessagingException e) {
      throw CallFailed.passing(
          server.host() + " could not be reached, offered no trusted TLS, or refused the sign-in");
    }
  }

  private Properties properties(MailSettings server) {
    String timeLimit = String.valueOf(Outbound.TIME_LIMIT.toMillis());
    var properties = new Properties();
    Stream.of("connectiontimeout", "timeout", "writetimeout")
        .forEach(name -> properties.setProperty("mail.smtp." + name, timeLimit));
    properties.setProperty("mail.from", server.from());
    properties.setProperty("mail.smtp.localhost", settings.baseUrl().getHost());
    properties.setProperty("mail.smtp.ssl.enable", String.valueOf(server.implicitTls()));
    properties.setProperty("mail.smtp.ssl.checkserveridentity", "true");
    properties.setProperty("mail.smtp.starttls.enable", "true");
    // A password leaves this machine only under TLS.
    properties.setProperty(
        "mail.smtp.starttls.required",
        String.valueOf(server.password().isPresent() && !Settings.isLoopback(server.host())));
    properties.put("mail.smtp.ssl.socketFactory", outbound.tls());
    return properties;
  }
}
