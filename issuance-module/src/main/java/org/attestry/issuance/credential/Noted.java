package org.attestry.issuance.credential;

import java.util.Optional;
import org.attestry.identity.project.Audited;

/** An event that goes into its credential's history, as well as into the audit log. */
public interface Noted extends Audited {
  @Override
  CredentialId target();

  Change change();

  /** Personal data, which the audit log never gets. */
  default Optional<String> reason() {
    return Optional.empty();
  }
}
