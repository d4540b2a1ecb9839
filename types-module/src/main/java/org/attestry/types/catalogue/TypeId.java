package org.attestry.types.catalogue;

import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Ids;

/** Names a type: {@code crossmint:<project>:<name>}, or a bare name for some built-in ones. */
public record TypeId(Optional<ProjectId> project, String name) {
  private static final String PREFIX = "crossmint:";
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

  /** Throws {@link Failure} if a type cannot have this name. */
  public static TypeId of(ProjectId project, String name) {
    if (!NAME.matcher(name).matches()) {
      throw Failure.invalid(
          "/name",
          "a type's name is up to 100 letters, digits, dots, dashes and underscores, got "
              + Documents.quote(name));
    }
    return new TypeId(Optional.of(project), name);
  }

  public static TypeId builtIn(String name) {
    return new TypeId(Optional.empty(), name);
  }

  public static Optional<TypeId> parse(String text) {
    String[] parts = text.split(":", -1);
    String name = parts[parts.length - 1];
    if (!NAME.matcher(name).matches()) {
      return Optional.empty();
    }
    if (parts.length == 1) {
      return Optional.of(builtIn(name));
    }
    return parts.length == 3 && text.startsWith(PREFIX)
        ? Ids.parse(parts[1]).map(project -> of(new ProjectId(project), name))
        : Optional.empty();
  }

  /** Where anyone can read the type's JSON Schema. */
  public String url(URI baseUrl) {
    return urlPrefix(baseUrl) + this;
  }

  static String urlPrefix(URI baseUrl) {
    return baseUrl + "/api/v1-alpha1/credentials/types/";
  }

  @Override
  public String toString() {
    return project.map(owner -> PREFIX + owner + ":").orElse("") + name;
  }
}
