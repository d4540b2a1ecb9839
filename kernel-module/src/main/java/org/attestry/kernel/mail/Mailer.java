package org.attestry.kernel.mail;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.util.List;
import java.util.UUID;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.StoredJob;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.settings.MailSettings;
import org.attestry.kernel.settings.Settings;

/** Sends mail through the operator's SMTP server, after the current transaction has committed. */
@Singleton
public class Mailer implements Worker {
  /** The kind of its jobs. */
  public static final String KIND = "mail";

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

  /** The mail about a subject whose last try has failed, for now or for good. */
  public List<StoredJob> failed(UUID owner, String about) {
    return outbox.about(owner, about).stream()
        .filter(job -> job.kind().equals(KIND) && job.lastError().isPresent())
        .toList();
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int width() {
    return 4;
  }

  @Override
  public Progress work(Job job) throws CallFailed {
    MailSettings server =
        settings.mail().orElseThrow(() -> CallFailed.passing("ATTESTRY_SMTP_URL is not set"));
    JsonObject payload = job.payload();
    var mail =
        new Mail(payload.getString("to"), payload.getString("subject"), payload.getString("text"));
    MailAddress to =
        MailAddress.of(mail.to())
            .orElseThrow(
                () -> CallFailed.lasting("the address is not one that mail can be sent to"));
    new MailServer(server, settings.baseUrl().getHost(), outbound.tls())
        .deliver(new Letter(job.id(), job.addedAt(), Sender.of(server.from()), to, mail));
    return Progress.done();
  }
}
