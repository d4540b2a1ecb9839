package org.attestry.kernel.sealing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.Optional;
import org.attestry.kernel.settings.DataFolder;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.settings.StartupRefusal;
import org.attestry.kernel.storage.Ids;

/** The master key that a first start generates when the operator has set none. */
final class MasterKeyFile {
  private static final String NAME = "master.key";

  private final DataFolder folder;

  MasterKeyFile(DataFolder folder) {
    this.folder = folder;
  }

  Path path() {
    return folder.path().resolve(NAME);
  }

  Optional<Secret> read() {
    try {
      return Optional.of(Settings.masterKey(Files.readString(path()).strip(), path().toString()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new StartupRefusal("The master key in " + path() + " cannot be read.", e);
    }
  }

  /** The key is whole and on the disk before anything is sealed under it. */
  Secret generate() {
    var key = new Secret(Base64.getEncoder().encodeToString(Ids.randomBytes(32)));
    try {
      Path draft = folder.privateFile(NAME + ".new");
      Files.writeString(draft, key.reveal() + "\n", StandardOpenOption.SYNC);
      Files.move(draft, path(), StandardCopyOption.ATOMIC_MOVE);
      return key;
    } catch (IOException e) {
      throw new StartupRefusal("The master key cannot be written to " + path() + ".", e);
    }
  }
}
