package org.attestry.identity.ethereum;

import fr.acinq.secp256k1.Secp256k1;
import fr.acinq.secp256k1.Secp256k1Exception;
import java.util.Arrays;
import java.util.Optional;
import java.util.logging.Logger;

/** The curve through libsecp256k1. */
final class NativeCurve implements Curve {
  private final Secp256k1 library;

  private NativeCurve(Secp256k1 library) {
    this.library = library;
  }

  static Optional<Curve> load() {
    try {
      return Optional.of(new NativeCurve(Secp256k1.get()));
    } catch (LinkageError | RuntimeException e) {
      Logger.getLogger(NativeCurve.class.getName())
          .warning("libsecp256k1 does not load here, so signing uses slower Java code: " + e);
      return Optional.empty();
    }
  }

  @Override
  public byte[] publicKey(byte[] secret) {
    return coordinates(library.pubkeyCreate(secret));
  }

  @Override
  public byte[] sign(byte[] digest, byte[] secret) {
    return library.sign(digest, secret);
  }

  @Override
  public Optional<byte[]> recover(byte[] digest, byte[] rs, int recoveryId) {
    try {
      return Optional.of(coordinates(library.ecdsaRecover(rs, digest, recoveryId)));
    } catch (Secp256k1Exception noSuchPoint) {
      return Optional.empty();
    }
  }

  private static byte[] coordinates(byte[] uncompressed) {
    return Arrays.copyOfRange(uncompressed, 1, uncompressed.length);
  }
}
