package org.attestry.launcher;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** System properties, then the environment, as MicroProfile Config has them in the application. */
final class GivenSettings {

  private final Set<String> asked = new HashSet<>();

  List<String> names() {
    return Stream.concat(
            System.getProperties().stringPropertyNames().stream(),
            System.getenv().keySet().stream())
        .toList();
  }

  Optional<String> value(String property) {
    String variable = property.toUpperCase(Locale.ROOT).replace('.', '_');
    asked.addAll(List.of(property, variable));
    return Optional.ofNullable(System.getProperty(property, System.getenv(variable)));
  }

  /** Names of ours that nothing has asked for: misspelt, or useless without another setting. */
  List<String> unread() {
    return names().stream()
        .filter(name -> name.matches("(?i)attestry[._].*") && !asked.contains(name))
        .sorted()
        .toList();
  }
}
