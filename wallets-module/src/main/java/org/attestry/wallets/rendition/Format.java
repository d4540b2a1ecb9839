package org.attestry.wallets.rendition;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The formats that a stored credential can be had in. Their names are signed into URLs. */
public enum Format {
  EDDSA_RDFC("eddsa-rdfc-2022", "json"),
  EDDSA_JCS("eddsa-jcs-2022", "json"),
  ECDSA_RDFC("ecdsa-rdfc-2019", "json"),
  ECDSA_JCS("ecdsa-jcs-2019", "json"),
  ECDSA_SD("ecdsa-sd-2023", "json"),
  JWT("jwt", "jwt"),
  SD_JWT("sd-jwt", "sd-jwt"),
  BADGE("open-badge", "json"),
  BADGE_PNG("open-badge.png", "png"),
  BADGE_SVG("open-badge.svg", "svg");

  private final String label;
  private final String extension;

  Format(String label, String extension) {
    this.label = label;
    this.extension = extension;
  }

  public static Optional<Format> labelled(String label) {
    return Stream.of(values()).filter(format -> format.label.equals(label)).findFirst();
  }

  public static Format parse(String label) {
    return labelled(label)
        .orElseThrow(
            () ->
                Failure.invalid(
                    "/format",
                    Stream.of(values())
                        .map(Format::toString)
                        .collect(
                            Collectors.joining(
                                ", ", "expected one of ", ", got " + Documents.quote(label)))));
  }

  public String fileName() {
    return isBadge() ? "badge." + extension : "credential-" + label + "." + extension;
  }

  boolean isBadge() {
    return label.startsWith(BADGE.label);
  }

  /** The format that its status list is signed in, which its own verifiers read. */
  Format ofList() {
    return isBadge() ? EDDSA_RDFC : this;
  }

  /** Empty for a token. */
  Optional<Cryptosuite> suite() {
    return Cryptosuite.labelled(ofList().label);
  }

  @Override
  public String toString() {
    return label;
  }
}
