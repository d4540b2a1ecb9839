package org.attestry.templates.template;

import java.util.Optional;

/**
 * How a template's credentials are kept and shown.
 *
 * @param endpoint where holders get them, if the issuer stores them; it is never called
 * @param requestable whether partners' credential requests may find them
 */
public record Keeping(
    Storage storage, Optional<String> endpoint, boolean encrypted, boolean requestable) {
  public static final Keeping PRIVATE =
      new Keeping(Storage.PRIVATE, Optional.empty(), false, false);

  /** As the wire spells it. */
  public String encryption() {
    return encrypted ? "crossmint-recoverable" : "none";
  }
}
