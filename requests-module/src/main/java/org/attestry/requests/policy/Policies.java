package org.attestry.requests.policy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.ProjectSection;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.SharedRead;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.storage.Transactions;

/**
 * Keeps each project's policy. Rows are read for each request, so a partnership ends on every node
 * at once.
 */
@Singleton
public class Policies implements ProjectSection {
  private final Cache<ByteBuffer, Policy> opened = Caffeine.newBuilder().maximumSize(500).build();

  private final SharedRead<UUID, StoredPolicy> rows;
  private final EntityManager entities;
  private final Projects projects;
  private final Sealer sealer;

  @Inject
  Policies(EntityManager entities, Transactions transactions, Projects projects, Sealer sealer) {
    this.entities = entities;
    this.rows =
        new SharedRead<>(
            transactions,
            ids ->
                Sql.rows(
                    entities,
                    StoredPolicy.class,
                    "select * from request_policy where project_id = any(?)",
                    Sql.uuids(ids)),
            row -> row.project().value());
    this.projects = projects;
    this.sealer = sealer;
  }

  public Policy of(ProjectId project) {
    return rows.rowsOf(List.of(project.value())).stream()
        .findFirst()
        .map(this::open)
        .orElse(Policy.DEFAULT);
  }

  /**
   * The projects whose credentials the asker may see, itself included, each with whether that takes
   * consent.
   */
  public Map<ProjectId, Boolean> visibleTo(ProjectId asker, Policy policy) {
    Map<ProjectId, Boolean> visible = new HashMap<>(Map.of(asker, false));
    for (StoredPolicy row : rows.rowsOf(policy.trusts().stream().map(ProjectId::value).toList())) {
      Optional.ofNullable(open(row).sharesWith().get(asker))
          .ifPresent(consent -> visible.put(row.project(), consent));
    }
    return visible;
  }

  @Override
  public List<String> names() {
    return List.of("oneClick", "sharesWith", "trusts");
  }

  @Override
  public JsonObject show(ProjectId project) {
    return PolicyJson.write(of(project));
  }

  @Override
  public Runnable read(ProjectId project, Field changes) {
    Policy changed =
        PolicyJson.change(
            of(project),
            changes,
            text ->
                Ids.parse(text)
                    .map(ProjectId::new)
                    .filter(
                        partner -> !partner.equals(project) && projects.find(partner).isPresent())
                    .orElseThrow(
                        () ->
                            Failure.invalid(
                                "expected the id of another project, got "
                                    + Documents.quote(text))));
    return () -> entities.merge(new StoredPolicy(project, changed, sealer));
  }

  private Policy open(StoredPolicy row) {
    return opened.get(row.version(), version -> row.open(sealer));
  }
}
