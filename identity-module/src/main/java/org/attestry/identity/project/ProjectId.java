package org.attestry.identity.project;

import java.util.Collection;
import java.util.List;
import java.util.UUID;

/** Names a project. */
public record ProjectId(UUID value) {
  public static List<UUID> values(Collection<ProjectId> projects) {
    return projects.stream().map(ProjectId::value).toList();
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
