package org.attestry.identity.ethereum;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.web3j.crypto.ECDSASignature;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

/** The curve through web3j, for platforms that libsecp256k1 is not built for. */
final class JavaCurve implements Curve {
  @Override
  public byte[] publicKey(byte[] secret) {
    return Numeric.toBytesPadded(Sign.publicKeyFromPrivate(new BigInteger(1, secret)), 64);
  }

  @Override
  public byte[] sign(byte[] digest, byte[] secret) {
    ECDSASignature signature = ECKeyPair.create(secret).sign(digest);
    return ByteBuffer.allocate(64)
        .put(Numeric.toBytesPadded(signature.r, 32))
        .put(Numeric.toBytesPadded(signature.s, 32))
        .array();
  }

  @Override
  public Optional<byte[]> recover(byte[] digest, byte[] rs, int recoveryId) {
    var signature = new ECDSASignature(new BigInteger(1, rs, 0, 32), new BigInteger(1, rs, 32, 32));
    try {
      return Optional.ofNullable(Sign.recoverFromSignature(recoveryId, signature, digest))
          .filter(key -> key.signum() != 0)
          .map(key -> Numeric.toBytesPadded(key, 64));
    } catch (IllegalArgumentException noSuchPoint) {
      return Optional.empty();
    }
  }
}
