package org.attestry.issuance.encryption;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.attestry.identity.ethereum.Hex;

/**
 * AES-256-GCM in Crossmint's layout, in hex: a 16-byte IV, the 16-byte tag, then the ciphertext.
 */
final class Payload {
  static final int PART = 16;

  private Payload() {}

  static String encrypt(byte[] plain, byte[] key, byte[] iv) {
    try {
      byte[] sealed = cipher(Cipher.ENCRYPT_MODE, key, iv).doFinal(plain);
      HexFormat hex = HexFormat.of();
      return hex.formatHex(iv)
          + hex.formatHex(sealed, plain.length, sealed.length)
          + hex.formatHex(sealed, 0, plain.length);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-GCM is not available", e);
    }
  }

  /** Empty if the payload is malformed, was changed, or is under another key. */
  static Optional<byte[]> decrypt(String payload, byte[] key) {
    return Hex.parse("0x" + payload)
        .filter(bytes -> bytes.length > 2 * PART)
        .flatMap(
            bytes -> {
              byte[] tagLast =
                  ByteBuffer.allocate(bytes.length - PART)
                      .put(bytes, 2 * PART, bytes.length - 2 * PART)
                      .put(bytes, PART, PART)
                      .array();
              try {
                return Optional.of(
                    cipher(Cipher.DECRYPT_MODE, key, Arrays.copyOf(bytes, PART)).doFinal(tagLast));
              } catch (GeneralSecurityException changed) {
                return Optional.empty();
              }
            });
  }

  private static Cipher cipher(int mode, byte[] key, byte[] iv) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(PART * Byte.SIZE, iv));
    return cipher;
  }
}
