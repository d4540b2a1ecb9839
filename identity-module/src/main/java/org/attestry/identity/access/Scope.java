package org.attestry.identity.access;

import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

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
    String label = text.equals("credentials:templates.create") ? CREATE_TEMPLATES.label : text;
    return Stream.of(values())
        .filter(scope -> scope.label.equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.invalid(
                    "expected one of %s, got %s"
                        .formatted(List.of(values()), Documents.quote(text))));
  }

  @Override
  public String toString() {
    return label;
  }
}
