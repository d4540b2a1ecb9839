package org.attestry.kernel.config;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.attestry.kernel.settings.Settings;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;

/** The settings of this deployment. */
@Singleton
public class ConfiguredSettings {
  @Produces
  @Singleton
  public static Settings read() {
    Config config = ConfigProvider.getConfig();
    // Raw values: a password may well hold "${", which Config would otherwise expand.
    return Settings.read(
        config.getPropertyNames(),
        name -> Optional.ofNullable(config.getConfigValue(name).getRawValue()));
  }
}
