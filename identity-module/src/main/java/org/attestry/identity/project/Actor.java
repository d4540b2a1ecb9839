package org.attestry.identity.project;

/**
 * Who does something, and in which project.
 *
 * @param name {@code key:<id>} for an API key, {@code user:<name>} for someone who is signed in, or
 *     {@code server}
 */
public record Actor(ProjectId project, String name) {
  public static Actor server(ProjectId project) {
    return new Actor(project, "server");
  }

  /** Whoever holds the wallet that is calling. */
  public static Actor wallet(ProjectId project) {
    return new Actor(project, "holder's wallet");
  }

  public Actor in(ProjectId other) {
    return new Actor(other, name);
  }
}
