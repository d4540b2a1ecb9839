package org.attestry.kernel.sealing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.crypto.tink.Aead;
import com.google.crypto.tink.Configuration;
import com.google.crypto.tink.KeysetHandle;
import com.google.crypto.tink.Parameters;
import com.google.crypto.tink.TinkProtoKeysetFormat;
import com.google.crypto.tink.aead.AeadConfig2026;
import com.google.crypto.tink.aead.PredefinedAeadParameters;
import com.google.crypto.tink.prf.PredefinedPrfParameters;
import com.google.crypto.tink.prf.PrfConfig2026;
import com.google.crypto.tink.prf.PrfSet;
import com.google.crypto.tink.subtle.AesGcmJce;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Optional;
import org.attestry.kernel.settings.Secret;

/**
 * The one row that holds the data keys: two Tink keysets, each encrypted under the master key with
 * AES-256-GCM. Nothing else depends on the master key.
 */
@Entity
@Table(name = "keyring")
public class Keyring {
  static final int ID = 1;
  private static final byte[] SEALING = "keyring.sealing".getBytes(UTF_8);
  private static final byte[] HASHING = "keyring.hashing".getBytes(UTF_8);

  @Id private int id;

  @Column(name = "sealing_keys")
  private byte[] sealingKeys;

  @Column(name = "hashing_keys")
  private byte[] hashingKeys;

  protected Keyring() {}

  Keyring(Secret masterKey) {
    try {
      Aead master = cipher(masterKey);
      id = ID;
      sealingKeys =
          generate(PredefinedAeadParameters.AES256_GCM, AeadConfig2026.get(), master, SEALING);
      hashingKeys =
          generate(PredefinedPrfParameters.HMAC_SHA256_PRF, PrfConfig2026.get(), master, HASHING);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Cannot make the data keys", e);
    }
  }

  /** Empty if this is not the master key that the ring was made with. */
  Optional<Sealer> unlock(Secret masterKey) {
    try {
      Aead master = cipher(masterKey);
      Aead aead =
          TinkProtoKeysetFormat.parseEncryptedKeyset(
                  sealingKeys, master, SEALING, AeadConfig2026.get())
              .getPrimitive(AeadConfig2026.get(), Aead.class);
      PrfSet prfs =
          TinkProtoKeysetFormat.parseEncryptedKeyset(
                  hashingKeys, master, HASHING, PrfConfig2026.get())
              .getPrimitive(PrfConfig2026.get(), PrfSet.class);
      return Optional.of(new Sealer(aead, requireNonNull(prfs.getPrfs().get(prfs.getPrimaryId()))));
    } catch (GeneralSecurityException wrongKey) {
      return Optional.empty();
    }
  }

  /** Moves the data keys under another master key; false if they are not under the former one. */
  boolean rewrap(Secret former, Secret next) {
    try {
      byte[] sealing = rewrap(sealingKeys, former, next, SEALING, AeadConfig2026.get());
      hashingKeys = rewrap(hashingKeys, former, next, HASHING, PrfConfig2026.get());
      sealingKeys = sealing;
      return true;
    } catch (GeneralSecurityException wrongKey) {
      return false;
    }
  }

  private static byte[] rewrap(
      byte[] keys, Secret former, Secret next, byte[] place, Configuration tink)
      throws GeneralSecurityException {
    return TinkProtoKeysetFormat.serializeEncryptedKeyset(
        TinkProtoKeysetFormat.parseEncryptedKeyset(keys, cipher(former), place, tink),
        cipher(next),
        place,
        tink);
  }

  /** Of several nodes that start at once, the first to get here wins. */
  void insertUnlessPresent(EntityManager entities) {
    entities
        .createNativeQuery(
            "insert into keyring (id, sealing_keys, hashing_keys) values (?, ?, ?)"
                + " on conflict do nothing")
        .setParameter(1, id)
        .setParameter(2, sealingKeys)
        .setParameter(3, hashingKeys)
        .executeUpdate();
  }

  private static byte[] generate(
      Parameters parameters, Configuration tink, Aead master, byte[] place)
      throws GeneralSecurityException {
    return TinkProtoKeysetFormat.serializeEncryptedKeyset(
        KeysetHandle.generateNew(parameters, tink), master, place, tink);
  }

  private static Aead cipher(Secret masterKey) throws GeneralSecurityException {

    return new AesGcmJce(Base64.getDecoder().decode(masterKey.reveal()));
  }
}
