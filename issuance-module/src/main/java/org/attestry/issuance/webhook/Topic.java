package org.attestry.issuance.webhook;

import org.attestry.kernel.json.Words;

/** What a webhook can be told about. */
public enum Topic {
  ISSUED("credential.creation.succeeded"),
  FAILED("credential.creation.failed"),
  REVOKED("credential.revoked"),
  /** A code for the project to text to one of its holders. */
  CODE("verification.code"),
  SUSPENDED("credential.suspended"),
  REINSTATED("credential.reinstated"),
  EXPIRING("credential.expiring"),
  /** A wallet has taken up an offer. */
  COLLECTED("credential.collected"),
  PRESENTED("presentation.completed");

  private final String label;

  Topic(String label) {
    this.label = label;
  }

  public static Topic parse(String text) {
    return Words.labelled(Topic.class, text);
  }

  @Override
  public String toString() {
    return label;
  }
}
