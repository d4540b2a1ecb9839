package org.attestry.identity.project;

import java.util.UUID;

/** Names a project. */
public record ProjectId(UUID value) {
  @Override
  public String toString() {
    return value.toString();
  }
}
