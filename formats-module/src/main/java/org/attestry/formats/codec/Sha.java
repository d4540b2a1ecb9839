package org.attestry.formats.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;

/** The SHA-2 hashes. */
public enum Sha {
  SHA_256("SHA-256"),
  SHA_384("SHA-384"),
  SHA_512("SHA-512");

  private final String algorithm;

  Sha(String algorithm) {
    this.algorithm = algorithm;
  }

  /** The hash with this name in IANA's registry, such as {@code sha-256}. */
  public static Optional<Sha> named(String name) {
    return Stream.of(values()).filter(sha -> sha.algorithm.equalsIgnoreCase(name)).findFirst();
  }

  public byte[] of(byte[] bytes) {
    try {
      return MessageDigest.getInstance(algorithm).digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  public byte[] of(String text) {
    return of(text.getBytes(UTF_8));
  }

  public String hex(String text) {
    return HexFormat.of().formatHex(of(text));
  }
}
