package org.attestry.wallets.profile;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.ProjectSection;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Sql;

/** Keeps each project's {@link Profile}. It is read for each use, so a change counts at once. */
@Singleton
public class Profiles implements ProjectSection {
  private static final String MEMBER = "wallets";
  private static final Select BY_PROJECT =
      new Select("select project_id, settings from wallet_profile where project_id = any(?)");

  private final LoadingCache<String, Profile> parsed =
      Caffeine.newBuilder()
          .maximumSize(200)
          .build(stored -> Profile.DEFAULT.changed(Field.root(Documents.parse(stored))));
  private final EntityManager entities;
  private final SharedReads reads;

  @Inject
  Profiles(EntityManager entities, SharedReads reads) {
    this.entities = entities;
    this.reads = reads;
  }

  public Profile of(ProjectId project) {
    return reads.of(BY_PROJECT, List.of(project.value())).get().stream()
        .findFirst()
        .map(row -> parsed.get(row.text("settings")))
        .orElse(Profile.DEFAULT);
  }

  @Override
  public List<String> names() {
    return List.of(MEMBER);
  }

  @Override
  public JsonObject show(ProjectId project) {
    return Documents.object().add(MEMBER, of(project).json()).build();
  }

  @Override
  public Runnable read(ProjectId project, Field changes) {
    if (!changes.get(MEMBER).isPresent()) {
      return () -> {};
    }
    String stored = Documents.text(of(project).changed(changes.get(MEMBER)).json());
    return () -> {
      Sql.change(entities, "delete from wallet_profile where project_id = ?", project.value());
      Sql.change(
          entities,
          "insert into wallet_profile (project_id, settings) values (?, ?)",
          project.value(),
          stored);
    };
  }
}
