package org.attestry.templates.template;

import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Who may read a template's credentials from this server. */
public enum Storage {
  /** Any key on this server that knows the credential's id. */
  SHARED("crossmint"),
  /** The issuing project's server keys. */
  PRIVATE("crossmint-private"),
  /** The same, and only until a webhook has taken the credential. */
  DELEGATED("delegated");

  private final String label;

  Storage(String label) {
    this.label = label;
  }

  static Storage parse(String text) {
    String expected = "expected crossmint-private, crossmint or delegated";
    return Stream.of(values())
        .filter(storage -> storage.label.equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.invalid(
                    text.equals("decentralized-ipfs")
                        ? "decentralized-ipfs needs an outside network, which this server does not use; "
                            + expected
                        : expected + ", got " + Documents.quote(text)));
  }

  @Override
  public String toString() {
    return label;
  }
}
