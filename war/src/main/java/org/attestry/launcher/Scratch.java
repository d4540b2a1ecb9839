package org.attestry.launcher;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.stream.Stream;

/**
 * The temporary folder into which one server unpacks itself, some 200 MB. A lock marks it as in
 * use, so that a later start can clear away what a killed server left.
 */
final class Scratch {
  private static final String PREFIX = "attestry-run-";
  private static final String LOCK = "in-use";
  private static final String PAYARA_HOOK = "GlassFish Shutdown Hook";
  private static final long STOP_MILLIS = 30_000;

  private Scratch() {}

  static Path claim() throws IOException {
    Path folder = Files.createTempDirectory(PREFIX);
    Path draft = folder.resolve(LOCK + ".new");
    FileLock lock =
        FileChannel.open(draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE).lock();
    Files.move(draft, folder.resolve(LOCK));
    clearAbandoned(folder);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> clearAfterStop(folder, lock)));
    return folder;
  }

  private static void clearAbandoned(Path own) throws IOException {
    try (DirectoryStream<Path> others =
        Files.newDirectoryStream(requireNonNull(own.getParent()), PREFIX + "*")) {
      for (Path other : others) {
        if (!other.equals(own) && isAbandoned(other, Files.getOwner(own))) {
          delete(other);
        }
      }
    }
  }

  private static boolean isAbandoned(Path folder, UserPrincipal user) {
    try (FileChannel marker = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
      return Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(user)
          && marker.tryLock() != null;
    } catch (IOException notOursToJudge) {
      return false;
    }
  }

  /** Hooks run side by side, and Payara's still loads classes from the folder. */
  private static void clearAfterStop(Path folder, FileLock lock) {
    try (lock) {
      Thread.sleep(200);
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getName().equals(PAYARA_HOOK)) {
          thread.join(STOP_MILLIS);
        }
      }
      delete(folder);
    } catch (IOException | InterruptedException e) {
      System.err.println("The next start will remove " + folder);
    }
  }

  private static void delete(Path folder) {
    File[] entries = Files.isSymbolicLink(folder) ? null : folder.toFile().listFiles();
    if (entries != null) {
      Stream.of(entries).map(File::toPath).forEach(Scratch::delete);
    }
    folder.toFile().delete();
  }
}
