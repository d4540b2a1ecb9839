package org.attestry.wallets.key;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.x509.CertificateAuthority;
import org.attestry.formats.x509.Certificates;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Reading;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.storage.Transactions;

/**
 * Keeps the keys of the standard formats. One is made when it is first needed. Their rows are read
 * for each use, so a rotation or a compromise counts on every node at once.
 */
@Singleton
public class IssuerKeys {
  private static final Duration ROOT_LIFE = Duration.ofDays(7305);

  private static final Select BY_PROJECT =
      new Select(
          "select project_id, id, "
              + IssuerKey.COLUMNS
              + " from issuer_key where project_id = any(?) order by created_at desc");
  private static final Select BY_ID =
      new Select(
          "select id, project_id, " + IssuerKey.COLUMNS + " from issuer_key where id = any(?)");

  private final Cache<String, SoftwareKey> opened =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterAccess(Duration.ofMinutes(10)).build();
  private final EntityManager entities;
  private final Transactions transactions;
  private final SharedReads reads;
  private final Projects projects;
  private final Sealer sealer;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  IssuerKeys(
      EntityManager entities,
      Transactions transactions,
      SharedReads reads,
      Projects projects,
      Sealer sealer,
      Event<Audited> events,
      Clock clock) {
    this.entities = entities;
    this.transactions = transactions;
    this.reads = reads;
    this.projects = projects;
    this.sealer = sealer;
    this.events = events;
    this.clock = clock;
  }

  /** A key took the place of another. */
  public record IssuerKeyRotated(Actor actor, String target) implements Audited {}

  /** Someone else may hold a key. */
  public record IssuerKeyCompromised(Actor actor, String target) implements Audited {}

  /** The newest first. */
  public List<IssuerKey> all(ProjectId project) {
    return reading(project).get();
  }

  public Reading<List<IssuerKey>> reading(ProjectId project) {
    return reads
        .of(BY_PROJECT, List.of(project.value()))
        .map(rows -> rows.stream().map(IssuerKey::new).toList());
  }

  /** Any project's key, by its Multikey. */
  public Optional<IssuerKey> find(String id) {
    return id.matches("z\\w{1,99}")
        ? reads.of(BY_ID, List.of(id)).get().stream().findFirst().map(IssuerKey::new)
        : Optional.empty();
  }

  public IssuerKey active(ProjectId project, KeyKind kind) {
    return active(project, kind, all(project));
  }

  /** The same, for a caller that has just read the project's keys. */
  public IssuerKey active(ProjectId project, KeyKind kind, List<IssuerKey> read) {
    return activeAmong(read, kind)
        .orElseGet(
            () ->
                transactions.call(
                    () -> {
                      projects.lock(project);
                      return activeAmong(all(project), kind)
                          .orElseGet(() -> generate(project, kind));
                    }));
  }

  @Transactional
  public IssuerKey rotate(Actor actor, KeyKind kind) {
    projects.lock(actor.project());
    activeAmong(all(actor.project()), kind).ifPresent(key -> mark(key, KeyStatus.RETIRED));
    return replace(actor, kind);
  }

  /** If it is an active key, a new one takes its place. Doing it again changes nothing. */
  @Transactional
  public IssuerKey compromise(Actor actor, String id) {
    projects.lock(actor.project());
    IssuerKey key =
        find(id.replaceFirst("^did:key:", ""))
            .filter(found -> found.project().equals(actor.project()))
            .orElseThrow(() -> Failure.notFound("There is no signing key " + Documents.quote(id)));
    if (key.status() != KeyStatus.COMPROMISED) {
      mark(key, KeyStatus.COMPROMISED);
      events.fire(new IssuerKeyCompromised(actor, key.id()));
    }
    if (key.status() == KeyStatus.ACTIVE) {
      replace(actor, key.kind());
    }
    return find(key.id()).orElseThrow();
  }

  /** It signs as its own did:key until it is named. */
  public SoftwareKey open(IssuerKey key) {
    return opened.get(key.id(), id -> key.open(sealer));
  }

  /** The same for signing much, where one message need not always get the same signature. */
  public SoftwareKey openQuick(IssuerKey key) {
    return opened.get("quick " + key.id(), id -> key.open(sealer).quick());
  }

  private static Optional<IssuerKey> activeAmong(List<IssuerKey> keys, KeyKind kind) {
    return keys.stream()
        .filter(key -> key.kind() == kind && key.status() == KeyStatus.ACTIVE)
        .findFirst();
  }

  private void mark(IssuerKey key, KeyStatus status) {
    Sql.change(
        entities,
        "update issuer_key set status = ?, changed_at = ? where id = ?",
        status.name(),
        clock.millis(),
        key.id());
  }

  private IssuerKey replace(Actor actor, KeyKind kind) {
    IssuerKey key = generate(actor.project(), kind);
    events.fire(new IssuerKeyRotated(actor, key.id()));
    return key;
  }

  private IssuerKey generate(ProjectId project, KeyKind kind) {
    SoftwareKey key = SoftwareKey.generate(kind.type());
    String id = key.key().multikey();
    Sql.change(
        entities,
        "insert into issuer_key (id, project_id, "
            + IssuerKey.COLUMNS
            + ") values (?, ?, ?, ?, ?, ?, ?, ?)",
        id,
        project.value(),
        kind.name(),
        KeyStatus.ACTIVE.name(),
        sealer.seal(key.secret(), IssuerKey.place(project, id)),
        kind == KeyKind.AUTHORITY ? rootFor(project, key) : "",
        clock.millis(),
        clock.millis());
    return find(id).orElseThrow();
  }

  /** Its name ends with some of its key, so that a project's roots can be told apart. */
  private String rootFor(ProjectId project, SoftwareKey key) {
    String name =
        Documents.shorten(projects.get(project).name(), 40)
            + " root "
            + key.key().thumbprint().substring(0, 8);
    Instant from = clock.instant().minus(Duration.ofDays(1));
    return Certificates.pem(
        CertificateAuthority.create(key, name, from, from.plus(ROOT_LIFE)).root());
  }
}
