package org.attestry.issuance.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.issuance.credential.CredentialErased;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.mail.MailOutcome;
import org.attestry.kernel.mail.MailTried;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Sql;

/** Keeps what became of each mail to a holder, until the holder is erased. */
@Singleton
class MailLog {
  private static final int MAX_ERROR_LENGTH = 900;
  private static final Select OF_CREDENTIAL =
      new Select(
          "select credential_id, id, kind, status, created_at, tried_at, error, sealed_reply from notification"
              + " where credential_id = any(?) order by id desc");

  private final EntityManager entities;
  private final SharedReads reads;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  MailLog(EntityManager entities, SharedReads reads, Sealer sealer, Clock clock) {
    this.entities = entities;
    this.reads = reads;
    this.sealer = sealer;
    this.clock = clock;
  }

  /** Without a flush, so that a batch's credentials and jobs are still inserted together. */
  Notification open(CredentialId credential, Notification.Kind kind) {
    Instant now = clock.instant();
    var entry =
        new Notification(
            Ids.next(now),
            kind,
            MailOutcome.Status.PENDING,
            now,
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
    entities
        .createNativeQuery(
            "insert into notification (id, credential_id, kind, status, created_at) values (?, ?, ?, ?, ?)")
        .setFlushMode(FlushModeType.COMMIT)
        .setParameter(1, entry.id())
        .setParameter(2, credential.value())
        .setParameter(3, kind.name())
        .setParameter(4, entry.status().name())
        .setParameter(5, now.toEpochMilli())
        .executeUpdate();
    return entry;
  }

  /** Newest first. */
  List<Notification> of(CredentialId credential) {
    return reads.of(OF_CREDENTIAL, List.of(credential.value())).get().stream()
        .map(this::read)
        .toList();
  }

  void note(@Observes MailTried tried) {
    MailOutcome outcome = tried.outcome();
    Sql.change(
        entities,
        "update notification set status = ?, tried_at = ?, error = nullif(?, ''), sealed_reply = ? where id = ?",
        outcome.status().name(),
        clock.millis(),
        Documents.shorten(outcome.error().orElse(""), MAX_ERROR_LENGTH),
        sealer.seal(outcome.reply().orElse("").getBytes(UTF_8), contextOf(tried.tracking())),
        tried.tracking());
  }

  void withdrawn(CredentialId credential, String why) {
    Sql.change(
        entities,
        "update notification set status = ?, error = ? where credential_id = ? and status = ?",
        MailOutcome.Status.FAILED.name(),
        "it was withdrawn, because " + why,
        credential.value(),
        MailOutcome.Status.PENDING.name());
  }

  void erase(@Observes CredentialErased erased) {
    Sql.change(entities, "delete from notification where credential_id = ?", erased.id().value());
  }

  private Notification read(Row row) {
    UUID id = row.uuid("id");
    return new Notification(
        id,
        Notification.Kind.valueOf(row.text("kind")),
        MailOutcome.Status.valueOf(row.text("status")),
        row.moment("created_at"),
        Optional.ofNullable(row.orNull("tried_at", row::moment)),
        Optional.ofNullable(row.orNull("sealed_reply", row::bytes))
            .map(bytes -> new String(sealer.open(bytes, contextOf(id)), UTF_8))
            .filter(reply -> !reply.isEmpty()),
        Optional.ofNullable(row.orNull("error", row::text)));
  }

  private static String contextOf(UUID id) {
    return "notification.reply/" + id;
  }
}
