package org.attestry.requests.flow;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.requests.match.Holding;

/**
 * What the codes that a holder has entered give access to. A code opens only what its sender could
 * have given away anyhow: one that a project texts opens that project, and one that we mail opens
 * the records with that email.
 */
record Grants(Set<String> opened) {
  /** Opened by the code that the asker knows. */
  static final String ASKERS = "asker";

  static final Grants NONE = new Grants(Set.of());

  static String of(ProjectId owner) {
    return "project:" + owner;
  }

  static String of(Contact email) {
    return email.canonical();
  }

  Grants plus(String more) {
    return new Grants(
        Stream.concat(opened.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet()));
  }

  boolean open(Holding holding, boolean needsConsent) {
    boolean identifierProved =
        opened.contains(ASKERS) || opened.stream().anyMatch(grant -> grant.startsWith("project:"));
    return (identifierProved && !needsConsent)
        || opened.contains(of(holding.owner()))
        || holding.email().map(Grants::of).filter(opened::contains).isPresent();
  }
}
