package org.attestry.kernel.sealing;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.settings.StartupRefusal;
import org.attestry.kernel.storage.Transactions;

/** Opens the keyring at start-up, after making it on the first. */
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
    String origin = settings.masterKey().isPresent() ? "ATTESTRY_MASTER_KEY" : "" + file.path();
    return entities.find(Keyring.class, Keyring.ID).unlock(key).orElseThrow(() -> wrong(origin));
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
