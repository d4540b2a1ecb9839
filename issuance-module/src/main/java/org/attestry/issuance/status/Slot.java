package org.attestry.issuance.status;

import java.net.URI;
import java.util.UUID;

/** One credential's place in a status list. */
public record Slot(UUID list, int index) {
  /** Where a list is published. Credentials name it for good, so it must never change. */
  public static String urlOf(URI baseUrl, UUID list) {
    return Purpose.REVOCATION.urlOf(baseUrl, list);
  }
}
