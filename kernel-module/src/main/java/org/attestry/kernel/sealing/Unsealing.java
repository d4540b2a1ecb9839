package org.attestry.kernel.sealing;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.settings.StartupRefusal;
import org.attestry.kernel.storage.Transactions;

/**
 * Opens the keyring at start-up, after making it on the first, or moving it under a new master key.
 */
@Singleton
class Unsealing {
  @Produces
  @Singleton
  Sealer sealer(Settings settings, EntityManager entities, Transactions transactions) {
    var file = new MasterKeyFile(settings.dataFolder());
    Supplier<Optional<Secret>> masterKey = () -> settings.masterKey().or(file::read);
    if (entities.find(Keyring.class, Keyring.ID) == null) {
      var keyring = new Keyring(masterKey.get().orElseGet(file::generate));
      transactions.run(() -> keyring.insertUnlessPresent(entities));
    }
    Secret key = masterKey.get().orElseThrow(() -> missing(file));
    settings
        .previousMasterKey()
        .ifPresent(former -> transactions.run(() -> rotate(entities, former, key)));
    String origin = settings.masterKey().isPresent() ? "ATTESTRY_MASTER_KEY" : "" + file.path();
    return entities.find(Keyring.class, Keyring.ID).unlock(key).orElseThrow(() -> wrong(origin));
  }

  private static void rotate(EntityManager entities, Secret former, Secret next) {
    if (entities
        .find(Keyring.class, Keyring.ID, LockModeType.PESSIMISTIC_WRITE)
        .rewrap(former, next)) {
      Logger.getLogger(Unsealing.class.getName())
          .info(
              "The data is now sealed under the new master key; unset ATTESTRY_MASTER_KEY_PREVIOUS");
    }
  }

  private static StartupRefusal missing(MasterKeyFile file) {
    return new StartupRefusal(
        "The data is sealed under a master key that is missing: restore %s, or set ATTESTRY_MASTER_KEY."
            .formatted(file.path()));
  }

  private static StartupRefusal wrong(String origin) {
    return new StartupRefusal(
        "The master key in " + origin + " is not the one that this database was sealed with.");
  }
}
