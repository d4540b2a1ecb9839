package org.attestry.templates.template;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import jakarta.ws.rs.OPTIONS;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Database;
import org.attestry.kernel.storage.Sql;
import org.jspecify.annotations.Nullable;

/**
 * What has changed about templates since they were made. A node trusts what it has read for a
 * quarter of a second, so that issuing needs no round trip for it. A change is not answered until
 * that has run out, so nobody who has heard of a change is served by what came before.
 */
@Singleton
class Revisions {
  private static final Duration TRUSTED = Duration.ofMillis(250);
  private static final Duration TIME_TO_COMMIT = Duration.ofMillis(250);

  /** Characters of JSON, which takes many times as much heap. */
  private static final int CACHED_SIZE = 2_000_000;

  private static final Select NUMBERS =
      new Select("select template_id, revision from template_options where template_id = any(?)");
  private static final Select OPTIONS =
      new Select(
          "select o.template_id, o.revision, o.options, m.since from template_options o"
              + " left join template_metadata m on m.template_id = o.template_id where o.template_id = any(?)");

  private final Cache<TemplateId, Seen> seen =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_SIZE)
          .weigher((TemplateId id, Seen one) -> one.state().size())
          .build();
  private final Cache<Edition, JsonObject> editions =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_SIZE)
          .weigher(
              (Edition edition, JsonObject metadata) -> 200 + Documents.text(metadata).length())
          .build();
  private volatile long changedHereAt = System.nanoTime();

  private final EntityManager entities;
  private final SharedReads reads;
  private final Duration othersTrust;
  private final Clock clock;

  @Inject
  Revisions(EntityManager entities, SharedReads reads, Database database, Clock clock) {
    this.entities = entities;
    this.reads = reads;
    this.othersTrust = database.isEmbedded() ? Duration.ZERO : TRUSTED;
    this.clock = clock;
  }

  /**
   * A template's changes as a whole.
   *
   * @param renamings the moments from which it has had other metadata
   */
  record State(int revision, TemplateOptions options, NavigableSet<Instant> renamings, int size) {
    static final State AS_MADE = new State(0, TemplateOptions.NONE, new TreeSet<>(), 200);
  }

  private record Seen(State state, long askedAt) {}

  private record Edition(TemplateId template, Instant since) {}

  /** The template, as {@link Templates} stored it, with the metadata that held at a moment. */
  Template at(Template made, Instant moment) {
    return withMetadata(made, stateOf(made.id()).renamings().floor(moment));
  }

  /** With its newest metadata. */
  Template latest(Template made, State state) {
    return withMetadata(made, state.renamings().floor(Instant.MAX));
  }

  State stateOf(TemplateId template) {
    Seen last = seen.getIfPresent(template);
    return last != null
            && last.askedAt() - changedHereAt > 0
            && System.nanoTime() - last.askedAt() < TRUSTED.toNanos()
        ? last.state()
        : readAll(List.of(template)).get(0);
  }

  /** From the database, in the order given. */
  List<State> readAll(List<TemplateId> templates) {
    long askedAt = System.nanoTime();
    Map<UUID, Integer> numbers =
        reads.of(NUMBERS, templates.stream().map(TemplateId::value).toList()).get().stream()
            .collect(
                Collectors.toMap(row -> row.uuid("template_id"), row -> row.integer("revision")));
    List<State> states = new ArrayList<>();
    for (TemplateId template : templates) {
      Seen last = seen.getIfPresent(template);
      State known = last == null ? State.AS_MADE : last.state();
      State state =
          known.revision() == numbers.getOrDefault(template.value(), 0) ? known : read(template);
      seen.put(template, new Seen(state, askedAt));
      states.add(state);
    }
    return states;
  }

  /** From the database, and not remembered, since the caller's transaction may yet fail. */
  State read(TemplateId template) {
    List<Row> rows = reads.of(OPTIONS, List.of(template.value())).get();
    if (rows.isEmpty()) {
      return State.AS_MADE;
    }
    String options = rows.get(0).text("options");
    return new State(
        rows.get(0).integer("revision"),
        new TemplateOptions(Documents.parse(options)),
        rows.stream()
            .filter(row -> row.has("since"))
            .map(row -> row.moment("since"))
            .collect(Collectors.toCollection(TreeSet::new)),
        200 + options.length() + 20 * rows.size());
  }

  /** In a transaction that holds the template's lock, or that has just made it. */
  void store(TemplateId template, State before, TemplateOptions options) {
    Sql.change(entities, "delete from template_options where template_id = ?", template.value());
    Sql.change(
        entities,
        "insert into template_options (template_id, revision, options, self_service, remind_days) values (?, ?, ?, ?, nullif(?, 0))",
        template.value(),
        before.revision() + 1,
        Documents.text(options.json()),
        options.selfService(),
        options.remindDays().orElse(0));
  }

  /**
   * Goes with {@link #store}. The metadata holds from a moment at which every node knows of it, so
   * that a record never has one name while its pages give another.
   */
  void rename(TemplateId template, State before, JsonObject metadata) {
    long since = clock.instant().plus(othersTrust).plus(TIME_TO_COMMIT).toEpochMilli();
    Instant last = before.renamings().floor(Instant.MAX);
    Sql.change(
        entities,
        "insert into template_metadata (template_id, since, metadata) values (?, ?, ?)",
        template.value(),
        last == null ? since : Math.max(since, last.toEpochMilli() + 1),
        Documents.text(metadata));
  }

  /** After a commit: returns once no node goes by what it read before. */
  void awaitEveryNode(boolean renamed) {
    changedHereAt = System.nanoTime();
    try {
      Thread.sleep(othersTrust.plus(renamed ? TIME_TO_COMMIT : Duration.ZERO).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Template withMetadata(Template made, @Nullable Instant since) {
    return since == null
        ? made
        : made.with(editions.get(new Edition(made.id(), since), this::metadataOf));
  }

  private JsonObject metadataOf(Edition edition) {
    return Documents.parse(
        Sql.rows(
                entities,
                String.class,
                "select cast(metadata as varchar) from template_metadata where template_id = ? and since = ?",
                edition.template().value(),
                edition.since().toEpochMilli())
            .get(0));
  }
}
