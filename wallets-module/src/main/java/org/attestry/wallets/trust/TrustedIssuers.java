package org.attestry.wallets.trust;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.stream.IntStream;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.ProjectSection;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sharing.Reading;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Sql;

/** Keeps each project's list. It is read for each use, so trust ends on every node at once. */
@Singleton
public class TrustedIssuers implements ProjectSection {
  public static final String MEMBER = "trustedIssuers";

  private static final int MAX_ENTRIES = 500;
  private static final int MAX_BYTES = 512 * 1024;

  private static final Select BY_PROJECT =
      new Select("select project_id, entries from trusted_issuers where project_id = any(?)");

  private final LoadingCache<String, List<TrustedIssuer>> parsed =
      Caffeine.newBuilder()
          .maximumWeight(8L * MAX_BYTES)
          .weigher((String stored, List<TrustedIssuer> list) -> stored.length())
          .build(stored -> entriesIn(Field.root(Documents.parse(stored))));
  private final EntityManager entities;
  private final SharedReads reads;

  @Inject
  TrustedIssuers(EntityManager entities, SharedReads reads) {
    this.entities = entities;
    this.reads = reads;
  }

  public List<TrustedIssuer> of(ProjectId project) {
    return reading(project).get();
  }

  public Reading<List<TrustedIssuer>> reading(ProjectId project) {
    return reads
        .of(BY_PROJECT, List.of(project.value()))
        .map(rows -> rows.isEmpty() ? List.of() : parsed.get(rows.get(0).text("entries")));
  }

  @Override
  public List<String> names() {
    return List.of(MEMBER);
  }

  @Override
  public JsonObject show(ProjectId project) {
    return json(of(project));
  }

  @Override
  public Runnable read(ProjectId project, Field changes) {
    if (!changes.get(MEMBER).isPresent()) {
      return () -> {};
    }
    List<TrustedIssuer> entries = entriesIn(changes);
    String stored = Documents.text(json(entries));
    if (entries.size() > MAX_ENTRIES || stored.length() > MAX_BYTES) {
      changes.get(MEMBER).refuse("is past the limit of " + MAX_ENTRIES + " entries or 512 KiB");
    }
    return () -> {
      Sql.change(entities, "delete from trusted_issuers where project_id = ?", project.value());
      Sql.change(
          entities,
          "insert into trusted_issuers (project_id, entries) values (?, ?)",
          project.value(),
          stored);
    };
  }

  /** The {@code trustedIssuers} of a request. The caller finishes it. */
  public static List<TrustedIssuer> entriesIn(Field holder) {
    List<Field> entries = holder.get(MEMBER).items();
    List<JsonValue> given =
        holder.object().map(all -> Documents.findItems(all, MEMBER)).orElse(List.of());
    return IntStream.range(0, entries.size())
        .boxed()
        .flatMap(
            index ->
                TrustedIssuer.read(
                    entries.get(index).required(), !(given.get(index) instanceof JsonObject))
                    .stream())
        .toList();
  }

  private static JsonObject json(List<TrustedIssuer> entries) {
    return Documents.object()
        .add(MEMBER, Documents.array(entries.stream().map(TrustedIssuer::json).toList()))
        .build();
  }
}
