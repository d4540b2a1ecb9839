package org.attestry.issuance.desk;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.issuance.credential.Change;
import org.attestry.issuance.credential.CredentialErased;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Noted;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Sql;

/** What has happened to each credential, by whom and why. */
@Singleton
public class History {
  private static final int MAX_REASON_LENGTH = 1000;
  private static final Select BY_CREDENTIAL =
      new Select(
          "select credential_id, id, kind, changed_by, changed_at, sealed_reason from credential_change where credential_id = any(?) order by id");

  private final EntityManager entities;
  private final SharedReads reads;
  private final Sealer sealer;
  private final Event<HistoryDisclosed> disclosed;
  private final Clock clock;

  @Inject
  History(
      EntityManager entities,
      SharedReads reads,
      Sealer sealer,
      Event<HistoryDisclosed> disclosed,
      Clock clock) {
    this.entities = entities;
    this.reads = reads;
    this.sealer = sealer;
    this.disclosed = disclosed;
    this.clock = clock;
  }

  /**
   * One thing that happened.
   *
   * @param by an {@link Actor#name}; who revoked is told by the audit log alone
   */
  public record Entry(Change change, Instant at, Optional<String> by, Optional<String> reason) {}

  /** Someone was shown a credential's history, with its reasons. */
  record HistoryDisclosed(Actor actor, CredentialId target) implements Audited {}

  /** Reads the member {@code reason} of a request. */
  public static Optional<String> reasonIn(Field request) {
    return request.get("reason").unlessBlank().text(MAX_REASON_LENGTH);
  }

  /** Oldest first. */
  public List<Entry> disclose(Actor reader, StoredCredential stored) {
    disclosed.fire(new HistoryDisclosed(reader, stored.id()));
    var issue =
        new Entry(
            Change.ISSUED,
            stored.issuedAt(),
            Optional.of(stored.issuer().name()),
            Optional.empty());
    return Stream.of(
            Stream.of(issue),
            reads.of(BY_CREDENTIAL, List.of(stored.id().value())).get().stream().map(this::entry),
            stored
                .revokedAt()
                .map(at -> new Entry(Change.REVOKED, at, Optional.empty(), Optional.empty()))
                .stream())
        .flatMap(some -> some)
        .sorted(Comparator.comparing(Entry::at))
        .toList();
  }

  void note(@Observes Noted event) {
    Instant now = clock.instant();
    UUID id = Ids.next(now);
    Sql.change(
        entities,
        "insert into credential_change (id, credential_id, kind, changed_by, changed_at) values (?, ?, ?, ?, ?)",
        id,
        event.target().value(),
        event.change().name(),
        event.actor().name(),
        now.toEpochMilli());
    event
        .reason()
        .ifPresent(
            reason ->
                Sql.change(
                    entities,
                    "update credential_change set sealed_reason = ? where id = ?",
                    sealer.seal(reason.getBytes(UTF_8), placeOf(id)),
                    id));
  }

  void erase(@Observes CredentialErased erased) {
    Sql.change(
        entities,
        "update credential_change set sealed_reason = null where credential_id = ?",
        erased.id().value());
    // Why it was made is noted on the credential that it corrects.
    Sql.change(
        entities,
        "update credential_change set sealed_reason = null where kind = ? and credential_id = (select replaces from credential where id = ?)",
        Change.CORRECTED.name(),
        erased.id().value());
  }

  private Entry entry(Row row) {
    return new Entry(
        Change.valueOf(row.text("kind")),
        row.moment("changed_at"),
        Optional.of(row.text("changed_by")),
        Optional.ofNullable(row.orNull("sealed_reason", row::bytes))
            .map(bytes -> new String(sealer.open(bytes, placeOf(row.uuid("id"))), UTF_8)));
  }

  private static String placeOf(UUID id) {
    return "credential_change.reason/" + id;
  }
}
