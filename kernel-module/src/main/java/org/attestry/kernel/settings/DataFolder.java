package org.attestry.kernel.settings;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;

/** Where the embedded database, the generated master key and the log live, for the owner only. */
public record DataFolder(Path path) {
  /** Makes the folder if need be. One that already holds files keeps its permissions. */
  public DataFolder prepare() {
    try {
      Files.createDirectories(path);
      try (Stream<Path> entries = Files.list(path)) {
        if (entries.findAny().isEmpty()) {
          restrict(path, "rwx------");
        }
      }
      if (!Files.isWritable(path)) {
        throw new AccessDeniedException(path.toString());
      }
      return this;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** A file that only the owner can read, made empty if it is not there. */
  public Path privateFile(String name) {
    try {
      Path file = prepare().path.resolve(name);
      if (Files.notExists(file)) {
        Files.createFile(file);
      }
      return restrict(file, "rw-------");
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** A folder that only the owner can enter. */
  public Path privateFolder(String name) {
    try {
      return restrict(Files.createDirectories(prepare().path.resolve(name)), "rwx------");
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private static Path restrict(Path path, String permissions) throws IOException {
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
    }
    return path;
  }

  private StartupRefusal unusable(IOException cause) {
    return new StartupRefusal(
        "ATTESTRY_DATA_DIR must be a folder that this user can write to, and " + path + " is not.",
        cause);
  }
}
