package org.attestry.kernel.mail;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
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
import org.attestry.kernel.storage.Ids;

/** Sends mail through the operator's SMTP server, after the current transaction has committed. */
@Singleton
public class Mailer implements Worker {
  /** The kind of its jobs. */
  public static final String KIND = "mail";

  private static final String TRACKING = "tracking";
  private static final int MAX_REPLY_LENGTH = 1000;

  /** What the server said, by job, from a try until its outcome is noted a moment later. */
  private final Cache<UUID, String> replies =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).build();

  private final Settings settings;
  private final Outbox outbox;
  private final Outbound outbound;
  private final Event<MailTried> tried;
  private final Clock clock;

  @Inject
  Mailer(Settings settings, Outbox outbox, Outbound outbound, Event<MailTried> tried, Clock clock) {
    this.settings = settings;
    this.outbox = outbox;
    this.outbound = outbound;
    this.tried = tried;
    this.clock = clock;
  }

  public boolean isConfigured() {
    return settings.mail().isPresent();
  }

  /** Does nothing if no server is configured. */
  public void send(UUID owner, String about, Mail mail) {
    queue(owner, about, mail.stored());
  }

  /** The same, and each try is announced as {@link MailTried}. */
  public void send(UUID owner, String about, Mail mail, UUID tracking) {
    queue(owner, about, mail.stored().add(TRACKING, tracking.toString()));
  }

  /** Tries once, while the caller waits, and keeps nothing. Not for use in a transaction. */
  public MailOutcome sendNow(Mail mail) {
    var reply = new AtomicReference<String>();
    try {
      deliver(Ids.next(clock.instant()), clock.instant(), mail, reply::set);
      return new MailOutcome(
          MailOutcome.Status.ACCEPTED, Optional.ofNullable(reply.get()), Optional.empty());
    } catch (CallFailed e) {
      return new MailOutcome(
          MailOutcome.Status.FAILED, Optional.ofNullable(reply.get()), Optional.of(e.getMessage()));
    }
  }

  /** Drops the unsent mail about a subject, and says whether there was any. */
  public boolean withdraw(String about) {
    return outbox.forget(about, KIND);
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
    replies.invalidate(job.id());
    deliver(
        job.id(), job.addedAt(), Mail.read(job.payload()), words -> replies.put(job.id(), words));
    return Progress.done(() -> announce(job, MailOutcome.Status.ACCEPTED, Optional.empty()));
  }

  @Override
  public void failed(Job job, String reason, boolean forGood) {
    announce(
        job, forGood ? MailOutcome.Status.FAILED : MailOutcome.Status.PENDING, Optional.of(reason));
  }

  @Override
  public void revived(Job job) {
    announce(job, MailOutcome.Status.PENDING, Optional.empty());
  }

  private void queue(UUID owner, String about, JsonObjectBuilder payload) {
    if (isConfigured()) {
      outbox.add(new NewJob(owner, kind(), owner.toString(), about, payload.build()));
    }
  }

  private void deliver(UUID id, Instant written, Mail mail, Consumer<String> listener)
      throws CallFailed {
    MailSettings server =
        settings.mail().orElseThrow(() -> CallFailed.passing("ATTESTRY_SMTP_URL is not set"));
    MailAddress to =
        MailAddress.of(mail.to())
            .orElseThrow(
                () -> CallFailed.lasting("the address is not one that mail can be sent to"));
    new MailServer(server, settings.baseUrl().getHost(), outbound.tls())
        .deliver(
            new Letter(id, written, Sender.of(server.from()), to, mail),
            words -> listener.accept(Documents.shorten(words, MAX_REPLY_LENGTH)));
  }

  private void announce(Job job, MailOutcome.Status status, Optional<String> error) {
    var outcome =
        new MailOutcome(status, Optional.ofNullable(replies.asMap().remove(job.id())), error);
    Documents.findText(job.payload(), TRACKING)
        .ifPresent(tracking -> tried.fire(new MailTried(UUID.fromString(tracking), outcome)));
  }
}
