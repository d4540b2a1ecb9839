package org.attestry.issuance.status;

import java.net.URI;
import java.util.UUID;
import org.attestry.kernel.json.Words;

/** What a set bit in a W3C status list says. A slot has the same index in the lists of both. */
public enum Purpose {
  REVOCATION("status-lists"),
  SUSPENSION("suspension-lists");

  private final String folder;

  Purpose(String folder) {
    this.folder = folder;
  }

  /** Where its lists are, below the API's version. Credentials name it, so it must never change. */
  public String path() {
    return "credentials/" + folder + "/";
  }

  public String urlOf(URI baseUrl, UUID list) {
    return baseUrl + "/api/v1-alpha1/" + path() + list;
  }

  /** As in {@code statusPurpose}. */
  public String word() {
    return Words.of(this);
  }
}
