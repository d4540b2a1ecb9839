package org.attestry.issuance.batch;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.time.Duration;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.time.MinutePassed;
import org.bouncycastle.jcajce.provider.digest.SHA256;

/** Takes in files, and clears away those that were abandoned. */
@Singleton
public class Uploads {
  public static final long MAX_BYTES = 256L * 1024 * 1024;
  private static final Duration KEPT_FOR = Duration.ofHours(1);
  private static final String FOLDER = "uploads";

  private final Settings settings;

  @Inject
  Uploads(Settings settings) {
    this.settings = settings;
  }

  /** A file that was taken in, and the SHA-256 of its content. */
  public record Received(Upload upload, String hash) {}

  public Received receive(InputStream content) throws IOException {
    var upload =
        new Upload(Files.createTempFile(settings.dataFolder().privateFolder(FOLDER), "batch-", ""));
    var hash = new SHA256.Digest();
    try (OutputStream file = new DigestOutputStream(Files.newOutputStream(upload.path()), hash)) {
      byte[] part = new byte[65_536];
      long size = 0;
      for (int count = content.read(part); count >= 0; count = content.read(part)) {
        size += count;
        if (size > MAX_BYTES) {
          throw Failure.of(Failure.Kind.TOO_LARGE, "The file is larger than the limit of 256 MiB");
        }
        file.write(part, 0, count);
      }
    } catch (IOException | RuntimeException e) {
      upload.close();
      throw e;
    }
    return new Received(upload, HexFormat.of().formatHex(hash.digest()));
  }

  void clearAbandoned(@Observes MinutePassed tick) {
    File[] files =
        settings
            .dataFolder()
            .path()
            .resolve(FOLDER)
            .toFile()
            .listFiles(file -> file.lastModified() < tick.now().minus(KEPT_FOR).toEpochMilli());
    Stream.ofNullable(files).flatMap(Stream::of).forEach(file -> new Upload(file.toPath()).close());
  }
}
