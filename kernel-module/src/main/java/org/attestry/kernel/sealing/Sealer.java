package org.attestry.kernel.sealing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.crypto.tink.Aead;
import com.google.crypto.tink.prf.Prf;
import java.security.GeneralSecurityException;
import java.util.HexFormat;

/** Seals values for storage, and derives stable values that only this installation can compute. */
public final class Sealer {
  private static final int HASH_BYTES = 32;

  private final Aead aead;
  private final Prf prf;

  Sealer(Aead aead, Prf prf) {
    this.aead = aead;
    this.prf = prf;
  }

  /**
   * Encrypts a value so that it opens only in its own place.
   *
   * @param place the column and the row's identity, such as {@code credential.body/<id>}
   */
  public byte[] seal(byte[] plain, String place) {
    try {
      return aead.encrypt(plain, place.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Cannot seal " + place, e);
    }
  }

  public byte[] open(byte[] sealed, String place) {
    try {
      return aead.decrypt(sealed, place.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("The sealed value at " + place + " was altered or moved", e);
    }
  }

  /** HMAC-SHA256 of {@code purpose, 0x00, value}: no two purposes share a hash. */
  public byte[] keyedHash(String purpose, String value) {
    try {
      return prf.compute((purpose + '\0' + value).getBytes(UTF_8), HASH_BYTES);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Cannot hash for " + purpose, e);
    }
  }

  /** The first half of {@link #keyedHash} in hex, for a column that rows are found by. */
  public String keyedHex(String purpose, String value) {
    return HexFormat.of().formatHex(keyedHash(purpose, value), 0, HASH_BYTES / 2);
  }
}
