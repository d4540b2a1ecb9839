package org.attestry.identity.access;

import org.attestry.kernel.json.Words;

/** A permission that a key may hold. */
public enum Scope {
  READ("credentials.read"),
  CREATE("credentials.create"),
  CREATE_TEMPLATES("credentials:template.create"),
  REQUEST("credentials.request"),
  ADMIN("project.admin"),
  CREATE_PROJECTS("projects.create");

  private final String label;

  Scope(String label) {
    this.label = label;
  }

  public static Scope parse(String text) {
    return text.equals("credentials:templates.create")
        ? CREATE_TEMPLATES
        : Words.labelled(Scope.class, text);
  }

  @Override
  public String toString() {
    return label;
  }
}
