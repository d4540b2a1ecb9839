package org.attestry.formats.integrity;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.failure.Failure;

/** The Data Integrity suites. */
public enum Cryptosuite {
  EDDSA_RDFC_2022,
  EDDSA_JCS_2022,
  ECDSA_RDFC_2019,
  ECDSA_JCS_2019,
  ECDSA_SD_2023;

  private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

  public static Optional<Cryptosuite> labelled(String label) {
    return Stream.of(values()).filter(suite -> suite.label.equals(label)).findFirst();
  }

  /** Its name in a proof, such as {@code eddsa-rdfc-2022}. */
  public String label() {
    return label;
  }

  /** The kinds of key that it signs with, the usual one first. */
  public List<KeyType> keyTypes() {
    return switch (this) {
      case EDDSA_RDFC_2022, EDDSA_JCS_2022 -> List.of(KeyType.ED25519);
      case ECDSA_RDFC_2019, ECDSA_JCS_2019 -> List.of(KeyType.P_256, KeyType.P_384);
      case ECDSA_SD_2023 -> List.of(KeyType.P_256);
    };
  }

  /** Whether it signs the JSON itself, and not the RDF that the JSON stands for. */
  public boolean signsJson() {
    return this == EDDSA_JCS_2022 || this == ECDSA_JCS_2019;
  }

  void requireFits(VerifyingKey key) {
    if (!keyTypes().contains(key.type())) {
      throw Failure.invalid(label + " is not signed with a " + key.type().label() + " key");
    }
  }
}
