package org.attestry.issuance.desk;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.issue.SuspensionEntry;
import org.attestry.templates.template.RenditionSwitch;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** Says who will take a suspended credential for valid, since its form cannot tell them. */
@Singleton
public class SuspensionWarnings {
  private final Credentials credentials;
  private final Templates templates;
  private final RenditionSwitch renditions;

  @Inject
  SuspensionWarnings(Credentials credentials, Templates templates, RenditionSwitch renditions) {
    this.credentials = credentials;
    this.templates = templates;
    this.renditions = renditions;
  }

  public List<String> of(StoredCredential stored) {
    if (stored.suspendedAt().isEmpty()) {
      return List.of();
    }
    Template template = templates.get(stored.template());
    List<String> warnings = new ArrayList<>();
    if (!credentials
        .bodyOf(stored)
        .map(SuspensionEntry::isIn)
        .orElse(templates.optionsOf(template.id()).suspendable())) {
      warnings.add(
          "Verifiers that check the record itself without asking this server will not see the suspension, because its template is not suspendable");
    }
    if (renditions.isOn(template)) {
      warnings.add(
          "Verifiers of an Open Badge that was downloaded earlier will not see the suspension, because a badge has no place for it");
    }
    if (template.spec().anchored()) {
      warnings.add(
          "Verifiers that look only at the token will not see the suspension, because the token stays on its chain");
    }
    return warnings;
  }
}
