package org.attestry.formats.key;

import com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider;
import java.math.BigInteger;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPrivateKeySpec;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Signs on P-256 with AWS-LC, several times as fast as Java can. Its library is for Linux on
 * x86-64, and is loaded when the first such key signs.
 */
final class NativeSigning {
  private static final AmazonCorrettoCryptoProvider PROVIDER =
      AmazonCorrettoCryptoProvider.INSTANCE;

  private NativeSigning() {}

  /** Gives r and s for a message. Empty where the library cannot be loaded. */
  static Optional<UnaryOperator<byte[]>> with(BigInteger scalar) {
    if (PROVIDER.getLoadingError() != null) {
      return Optional.empty();
    }
    try {
      AlgorithmParameters curve = AlgorithmParameters.getInstance("EC");
      curve.init(new ECGenParameterSpec("secp256r1"));
      PrivateKey key =
          KeyFactory.getInstance("EC", PROVIDER)
              .generatePrivate(
                  new ECPrivateKeySpec(scalar, curve.getParameterSpec(ECParameterSpec.class)));
      return Optional.of(message -> sign(key, message));
    } catch (GeneralSecurityException unavailable) {
      return Optional.empty();
    }
  }

  private static byte[] sign(PrivateKey key, byte[] message) {
    try {
      Signature signature = Signature.getInstance("SHA256withECDSAinP1363Format", PROVIDER);
      signature.initSign(key);
      signature.update(message);
      return Curves.withLowS(KeyType.P_256, signature.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Signing on P-256 failed", e);
    }
  }
}
