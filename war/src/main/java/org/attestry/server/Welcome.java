package org.attestry.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.project.Project;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.settings.PathReport;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;
import org.attestry.templates.template.Template;

/**
 * The few lines that a start prints.
 *
 * @param starter present only on the first start
 */
record Welcome(Settings settings, Optional<Starter> starter) {
  /**
   * What the first start made.
   *
   * @param generatedKey absent if the operator set a key
   */
  record Starter(
      Project project,
      Optional<Secret> generatedKey,
      Optional<Secret> generatedPassword,
      Template template) {}

  String text() {
    List<String> lines = new ArrayList<>();
    lines.add("Attestry is ready at " + url());
    lines.add(
        "  Data      " + (settings.isEmbedded() ? settings.dataFolder().path() : "PostgreSQL"));
    starter.ifPresent(made -> lines.add(firstSteps(made)));
    if (settings.baseUrlIsLoopback()) {
      lines.add(
          "\n"
              + Resources.text(Welcome.class, "loopback-warning.txt")
                  .strip()
                  .formatted(settings.baseUrl()));
    }
    return String.join("\n", lines);
  }

  private String url() {
    return settings.localUrl() + PathReport.base();
  }

  private String firstSteps(Starter made) {
    Optional<String> key = made.generatedKey().map(Secret::reveal);
    return Resources.text(Welcome.class, "first-steps.txt")
        .stripTrailing()
        .formatted(
            made.project().id(),
            key.map(text -> text + " (shown only now)").orElse("the one in ATTESTRY_API_KEY"),
            made.template().id(),
            url(),
            key.orElse("$ATTESTRY_API_KEY"),
            made.generatedPassword()
                .map(password -> password.reveal() + " (shown only now)")
                .orElse("the one in ATTESTRY_ADMIN_PASSWORD"));
  }
}
