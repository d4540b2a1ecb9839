package org.attestry.kernel.testing;

import java.util.Map;
import java.util.Optional;
import org.attestry.kernel.settings.Settings;

/** Settings for tests, from property names without {@code attestry.}. */
public final class TestSettings {
  private TestSettings() {}

  public static Settings of(Map<String, String> values) {
    return Settings.read(
        values.keySet().stream().map(name -> "attestry." + name).toList(),
        name -> Optional.ofNullable(values.get(name.substring("attestry.".length()))));
  }
}
