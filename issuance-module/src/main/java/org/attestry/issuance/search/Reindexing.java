package org.attestry.issuance.search;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialFilter;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.time.MinutePassed;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateChanged;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.Templates;

/**
 * Indexes a template's names in the background, newest first: those that are older than the index,
 * and all again when its {@code holderName} changes. Claims that are not kept here cannot be read
 * again, so their words stay as they are.
 */
@Singleton
class Reindexing implements Worker {
  private static final int AT_A_TIME = 200;

  /** By then every node names new holders by the changed template. */
  private static final Duration CHANGE_KNOWN = Duration.ofSeconds(1);

  private static final Select UNERASED =
      new Select(
          "select id from credential where id = any(?) and holder_lookup is not null order by id for update");

  private final EntityManager entities;
  private final SharedReads reads;
  private final Credentials credentials;
  private final Templates templates;
  private final NameIndex index;
  private final Outbox outbox;

  @Inject
  Reindexing(
      EntityManager entities,
      SharedReads reads,
      Credentials credentials,
      Templates templates,
      NameIndex index,
      Outbox outbox) {
    this.entities = entities;
    this.reads = reads;
    this.credentials = credentials;
    this.templates = templates;
    this.index = index;
    this.outbox = outbox;
  }

  @Transactional
  void planBacklog(@Observes MinutePassed tick) {
    for (UUID template :
        Sql.rows(
            entities, UUID.class, "select template_id from name_backlog order by template_id")) {
      if (Sql.count(entities, "delete from name_backlog where template_id = ?", template) == 1) {
        outbox.add(job(templates.get(new TemplateId(template)), JsonValue.EMPTY_JSON_OBJECT));
      }
    }
  }

  void planRenaming(@Observes TemplateChanged changed) {
    if (changed.renamesHolders()) {
      outbox.add(job(changed.template(), JsonValue.EMPTY_JSON_OBJECT), CHANGE_KNOWN);
    }
  }

  @Override
  public String kind() {
    return "name-index";
  }

  @Override
  public Progress work(Job job) {
    Optional<Template> template = templates.find(new ProjectId(job.owner()), job.subject());
    PageRequest part = PageRequest.read(Field.root(job.payload())).withLimit(AT_A_TIME);
    return Progress.done(() -> template.ifPresent(listed -> indexPart(listed, part)));
  }

  private void indexPart(Template template, PageRequest part) {
    var all =
        new CredentialFilter(
            Optional.of(template.id().value()), Optional.empty(), Optional.empty());
    Page<StoredCredential> page = credentials.list(template.project(), all, part);
    Map<UUID, Set<Long>> wanted = new HashMap<>();
    for (StoredCredential stored : page.items()) {
      credentials
          .bodyOf(stored)
          .ifPresent(body -> wanted.put(stored.id().value(), index.wordsFor(template, body)));
    }
    Map<UUID, Set<Long>> seen = index.wordsOf(List.copyOf(wanted.keySet()));
    wanted
        .entrySet()
        .removeIf(one -> one.getValue().equals(seen.getOrDefault(one.getKey(), Set.of())));
    // The rows are held, so that no word outlives an erasure that runs beside this.
    List<UUID> held =
        reads.of(UNERASED, wanted.keySet()).get().stream().map(row -> row.uuid("id")).toList();
    index.wordsOf(held).keySet().forEach(index::remove);
    held.forEach(id -> index.add(id, wanted.getOrDefault(id, Set.of())));
    page.next()
        .ifPresent(
            cursor ->
                outbox.add(
                    job(template, Documents.object().add("cursor", cursor.toString()).build())));
  }

  private NewJob job(Template template, JsonObject from) {
    return new NewJob(template.project().value(), kind(), kind(), template.id().toString(), from);
  }
}
