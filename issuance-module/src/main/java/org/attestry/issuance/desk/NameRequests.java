package org.attestry.issuance.desk;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.Change;
import org.attestry.issuance.credential.CredentialErased;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.CredentialRevoked;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.Noted;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.storage.Transactions;
import org.attestry.templates.template.TemplateOptions;
import org.attestry.templates.template.Templates;
import org.attestry.types.form.FormField;

/**
 * Holders' requests to have their name corrected. A credential has at most one, until it is
 * revoked.
 */
@Singleton
public class NameRequests {
  public static final int MAX_NAME_LENGTH = 200;
  private static final Select OF_CREDENTIAL =
      new Select(
          "select credential_id, id, asked_at, case when declined then 1 else 0 end as declined, sealed_wish from name_request where credential_id = any(?)");

  private final EntityManager entities;
  private final SharedReads reads;
  private final Transactions transactions;
  private final Credentials credentials;
  private final Templates templates;
  private final Corrections corrections;
  private final Sealer sealer;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  NameRequests(
      EntityManager entities,
      SharedReads reads,
      Transactions transactions,
      Credentials credentials,
      Templates templates,
      Corrections corrections,
      Sealer sealer,
      Event<Audited> events,
      Clock clock) {
    this.entities = entities;
    this.reads = reads;
    this.transactions = transactions;
    this.credentials = credentials;
    this.templates = templates;
    this.corrections = corrections;
    this.sealer = sealer;
    this.events = events;
    this.clock = clock;
  }

  /**
   * What a holder has asked for. Asking again gives it another id, so that nobody approves what
   * they have not seen.
   *
   * @param claims the parts of the name, as in a subject
   */
  public record NameRequest(
      UUID id, CredentialId credential, JsonObject claims, Instant askedAt, boolean declined) {}

  /** A holder has asked for another name. */
  record NameRequested(Actor actor, CredentialId target, Optional<String> reason) implements Noted {
    @Override
    public Change change() {
      return Change.NAME_REQUESTED;
    }
  }

  /** A holder's name stays as it is. */
  record NameDeclined(Actor actor, CredentialId target) implements Noted {
    @Override
    public Change change() {
      return Change.NAME_DECLINED;
    }
  }

  /** Someone was shown the names that holders have asked for. */
  record NameRequestsDisclosed(Actor actor, String target) implements Audited {}

  /**
   * The parts of the name that its holder may ask to change, by dotted path; none if it cannot be
   * corrected.
   */
  public Map<String, String> partsOf(StoredCredential stored) {
    TemplateOptions options = templates.optionsOf(stored.template());
    Map<String, String> parts = new LinkedHashMap<>();
    corrections
        .claimsOf(stored)
        .filter(any -> !options.archived() && corrections.obstacle(stored).isEmpty())
        .ifPresent(
            claims ->
                options
                    .display()
                    .nameFields(claims)
                    .forEach(
                        field ->
                            Documents.findText(claims, pathOf(claims, field).toArray(String[]::new))
                                .ifPresent(text -> parts.put(field, text))));
    return parts;
  }

  /** The name that the credential would bear. */
  public String nameAfter(StoredCredential stored, JsonObject claims) {
    return corrections
        .claimsOf(stored)
        .flatMap(
            old ->
                templates
                    .optionsOf(stored.template())
                    .display()
                    .nameOf(Documents.merged(old, claims)))
        .orElse("");
  }

  /**
   * Takes the place of an earlier request. Only the {@link #partsOf parts of the name} are read.
   */
  @Transactional
  public void ask(Actor holder, CredentialId id, Function<String, String> typed) {
    StoredCredential stored = credentials.lock(id);
    JsonObject old = corrections.claimsOf(stored).orElse(JsonValue.EMPTY_JSON_OBJECT);
    JsonObject claims = JsonValue.EMPTY_JSON_OBJECT;
    for (Map.Entry<String, String> part : partsOf(stored).entrySet()) {
      String text = typed.apply(part.getKey()).strip();
      if (!text.equals(part.getValue())) {
        claims =
            FormField.put(
                claims,
                pathOf(old, part.getKey()),
                Documents.string(Field.line(text, MAX_NAME_LENGTH)));
      }
    }
    if (corrections.changesNothing(corrections.readChanges(stored, request(claims).build()))) {
      throw Failure.invalid("that is the name which the credential bears already");
    }
    String name = nameAfter(stored, claims);
    if (name.isEmpty()) {
      throw Failure.invalid("an email address cannot stand as a name");
    }
    Instant now = clock.instant();
    UUID request = Ids.next(now);
    forget(id);
    Sql.change(
        entities,
        "insert into name_request (credential_id, id, project_id, asked_at, declined, sealed_wish) values (?, ?, ?, ?, false, ?)",
        id.value(),
        request,
        stored.project().value(),
        now.toEpochMilli(),
        sealer.seal(Documents.bytes(claims), placeOf(request)));
    events.fire(new NameRequested(holder, id, Optional.of(name)));
  }

  /** Whoever shows it to someone has to audit that. */
  public Optional<NameRequest> of(CredentialId id) {
    return reads.of(OF_CREDENTIAL, List.of(id.value())).get().stream().findFirst().map(this::open);
  }

  public int countWaiting(ProjectId project) {
    return Sql.rows(
            entities,
            Number.class,
            "select count(*) from name_request where project_id = ? and not declined",
            project.value())
        .get(0)
        .intValue();
  }

  /** Those that wait for an answer, newest first. */
  public Page<NameRequest> disclose(Actor reader, PageRequest page) {
    List<UUID> ids =
        Sql.rows(
            entities,
            UUID.class,
            "select credential_id from name_request where project_id = ? and id < ? and not declined order by id desc limit ?",
            reader.project().value(),
            page.before(),
            page.limit() + 1);
    if (!ids.isEmpty()) {
      events.fire(new NameRequestsDisclosed(reader, "list of requests"));
    }
    return page.cut(
        reads.of(OF_CREDENTIAL, ids).get().stream().map(this::open).toList(), NameRequest::id);
  }

  /** Corrects the credential, and has its holder mailed. */
  public NewCredential approve(Actor actor, String id) {
    NameRequest wish = waiting(actor, id);
    JsonObject request =
        request(wish.claims())
            .add("reason", "The holder asked for it")
            .add("sendNotification", true)
            .build();
    Corrections.Prepared correction =
        corrections.prepare(
            corrections.readChanges(credentials.find(wish.credential()).orElseThrow(), request));
    transactions.run(
        () -> {
          credentials.lock(wish.credential());
          // It stays until the old credential is revoked, so a signature that fails loses nothing.
          waiting(actor, id);
          corrections.store(actor, correction);
        });
    return correction.credential();
  }

  @Transactional
  public void decline(Actor actor, String id) {
    credentials.lock(waiting(actor, id).credential());
    NameRequest wish = waiting(actor, id);
    Sql.change(
        entities,
        "update name_request set declined = true where credential_id = ?",
        wish.credential().value());
    events.fire(new NameDeclined(actor, wish.credential()));
  }

  void revoked(@Observes CredentialRevoked revoked) {
    forget(revoked.target());
  }

  void erase(@Observes CredentialErased erased) {
    forget(erased.id());
  }

  private NameRequest waiting(Actor actor, String id) {
    return Ids.parse(id).stream()
        .flatMap(
            known ->
                Sql.rows(
                        entities,
                        UUID.class,
                        "select credential_id from name_request where project_id = ? and id = ? and not declined",
                        actor.project().value(),
                        known)
                    .stream()
                    .flatMap(credential -> of(new CredentialId(credential)).stream())
                    .filter(wish -> wish.id().equals(known)))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.notFound(
                    "This request is no longer waiting: it was answered, or its holder has changed it"));
  }

  private void forget(CredentialId id) {
    Sql.change(entities, "delete from name_request where credential_id = ?", id.value());
  }

  private NameRequest open(Row row) {
    UUID id = row.uuid("id");
    return new NameRequest(
        id,
        new CredentialId(row.uuid("credential_id")),
        Documents.parse(sealer.open(row.bytes("sealed_wish"), placeOf(id))),
        row.moment("asked_at"),
        row.integer("declined") == 1);
  }

  private static JsonObjectBuilder request(JsonObject claims) {
    return Documents.object().add("credential", Documents.object().add("subject", claims));
  }

  /** A member whose own name has a dot comes before a path. */
  private static List<String> pathOf(JsonObject claims, String field) {
    return claims.containsKey(field) ? List.of(field) : List.of(field.split("\\.", -1));
  }

  private static String placeOf(UUID id) {
    return "name_request/" + id;
  }
}
