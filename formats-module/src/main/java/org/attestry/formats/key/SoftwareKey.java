package org.attestry.formats.key;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.attestry.formats.codec.Salts;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.bouncycastle.util.BigIntegers;

/** A private key in memory. It never prints. Loading one costs as much as signing, so keep it. */
public final class SoftwareKey implements Signer {
  private final byte[] secret;
  private final VerifyingKey key;
  private final String keyId;
  private final List<X509Certificate> certificates;

  private final Optional<UnaryOperator<byte[]>> natively;

  private SoftwareKey(
      byte[] secret,
      VerifyingKey key,
      String keyId,
      List<X509Certificate> certificates,
      Optional<UnaryOperator<byte[]>> natively) {
    this.natively = natively;
    this.secret = secret;
    this.key = key;
    this.keyId = keyId;
    this.certificates = certificates;
  }

  /** A new key, which signs as its own did:key until it is {@link #named}. */
  public static SoftwareKey generate(KeyType type) {
    if (type == KeyType.ED25519) {
      return of(type, Salts.of(type.width()));
    }
    BigInteger highest = Curves.of(type).getN().subtract(BigInteger.ONE);
    BigInteger scalar =
        BigIntegers.createRandomInRange(BigInteger.ONE, highest, new SecureRandom());
    return of(type, BigIntegers.asUnsignedByteArray(type.width(), scalar));
  }

  /** The key whose {@link #secret} this is. */
  public static SoftwareKey of(KeyType type, byte[] secret) {
    if (type == KeyType.RSA || secret.length != type.width()) {
      throw new IllegalArgumentException("Not the secret of a " + type.label() + " key");
    }
    byte[] point = new byte[Ed25519.PUBLIC_KEY_SIZE];
    if (type == KeyType.ED25519) {
      Ed25519.generatePublicKey(secret, 0, point, 0);
    } else {
      point =
          new FixedPointCombMultiplier()
              .multiply(Curves.of(type).getG(), new BigInteger(1, secret))
              .getEncoded(true);
    }
    VerifyingKey key = VerifyingKey.of(type, point);
    return new SoftwareKey(
        secret.clone(), key, key.didKey() + "#" + key.multikey(), List.of(), Optional.empty());
  }

  /** The same key under the id that an issuer's document gives it. */
  public SoftwareKey named(String id) {
    return new SoftwareKey(secret, key, id, certificates, natively);
  }

  /** The same key with its certificates, leaf first and without the root. */
  public SoftwareKey certified(List<X509Certificate> chain) {
    return new SoftwareKey(secret, key, keyId, List.copyOf(chain), natively);
  }

  /**
   * The same key, signing natively if it is on P-256 and the machine allows. One message then gets
   * another signature each time. This costs more than signing, so keep it.
   */
  public SoftwareKey quick() {
    return key.type() == KeyType.P_256
        ? new SoftwareKey(
            secret, key, keyId, certificates, NativeSigning.with(new BigInteger(1, secret)))
        : this;
  }

  /** The Ed25519 seed or the ECDSA scalar, to be sealed and stored. */
  public byte[] secret() {
    return secret.clone();
  }

  @Override
  public String keyId() {
    return keyId;
  }

  @Override
  public VerifyingKey key() {
    return key;
  }

  @Override
  public List<X509Certificate> certificates() {
    return certificates;
  }

  @Override
  public byte[] sign(byte[] message) {
    if (natively.isPresent()) {
      return natively.get().apply(message);
    }
    KeyType type = key.type();
    if (type != KeyType.ED25519) {
      var scalar = new ECPrivateKeyParameters(new BigInteger(1, secret), Curves.of(type));
      return Curves.sign(type, scalar, message);
    }
    byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
    Ed25519.sign(secret, 0, key.bytes(), 0, message, 0, message.length, signature, 0);
    return signature;
  }
}
