package org.attestry.identity.access;

import java.security.Principal;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;

/**
 * The holder of a valid API key.
 *
 * @param browser whether the key is one that is published in web pages
 */
public record Caller(ProjectId project, UUID keyId, Set<Scope> scopes, boolean browser)
    implements Principal {
  public Actor actor() {
    return new Actor(project, getName());
  }

  /** Whether this is a secret key of that project, which may see its private data. */
  public boolean actsFor(ProjectId owner) {
    return !browser && project.equals(owner);
  }

  /** Refuses to hand on what this key does not hold itself. */
  public void requireAll(Set<Scope> wanted) {
    List<Scope> missing = wanted.stream().filter(scope -> !scopes.contains(scope)).toList();
    if (!missing.isEmpty()) {
      throw Failure.of(
          Failure.Kind.FORBIDDEN,
          "This key cannot grant or remove scopes that it lacks: " + missing);
    }
  }

  @Override
  public String getName() {
    return "key:" + keyId;
  }
}
