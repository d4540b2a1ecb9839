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
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.ProjectSection;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Reading;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Ids;

/**
 * Keeps each project's policy. Rows are read for each request, so a partnership ends on every node
 * at once.
 */
@Singleton
public class Policies implements ProjectSection {
  private static final Select BY_PROJECT =
      new Select("select project_id, sealed_policy from request_policy where project_id = any(?)");

  private final Cache<ByteBuffer, Policy> opened = Caffeine.newBuilder().maximumSize(500).build();

  private final Cache<ProjectId, Policy> seen = Caffeine.newBuilder().maximumSize(500).build();
  private final EntityManager entities;
  private final Projects projects;
  private final Sealer sealer;
  private final SharedReads reads;

  @Inject
  Policies(EntityManager entities, Projects projects, Sealer sealer, SharedReads reads) {
    this.entities = entities;
    this.projects = projects;
    this.sealer = sealer;
    this.reads = reads;
  }

  public Policy of(ProjectId project) {
    return reading(project).get();
  }

  public Reading<Policy> reading(ProjectId project) {
    return reads
        .of(BY_PROJECT, List.of(project.value()))
        .map(
            rows -> {
              Policy policy = rows.isEmpty() ? Policy.DEFAULT : open(new StoredPolicy(rows.get(0)));
              seen.put(project, policy);
              return policy;
            });
  }

  /** What this node last read, which may be out of date: good for a guess, never for a decision. */
  public Optional<Policy> lastSeen(ProjectId project) {
    return Optional.ofNullable(seen.getIfPresent(project));
  }

  /**
   * The projects whose credentials the asker may see, itself included, each with whether that takes
   * consent.
   */
  public Map<ProjectId, Boolean> visibleTo(ProjectId asker, Policy policy) {
    Map<ProjectId, Boolean> visible = new HashMap<>(Map.of(asker, false));
    for (Row found : reads.of(BY_PROJECT, ProjectId.values(policy.trusts())).get()) {
      var row = new StoredPolicy(found);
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
