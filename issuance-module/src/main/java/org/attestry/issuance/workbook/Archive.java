package org.attestry.issuance.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The zip around an .xlsx or an .ods. It counts what comes out, since a zip's sizes can lie. */
final class Archive {
  private final Path file;
  private long read;

  Archive(Path file) {
    this.file = file;
  }

  boolean has(String part) throws IOException {
    try (ZipFile zip = zip()) {
      return find(zip, part).isPresent();
    }
  }

  InputStream open(String part) throws IOException {
    ZipFile zip = zip();
    try {
      return new Counted(
          zip, zip.getInputStream(find(zip, part).orElseThrow(() -> new IOException(part))));
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  /** No name is refused for its encoding; those that matter are ASCII. */
  private ZipFile zip() throws IOException {
    return new ZipFile(file.toFile(), ISO_8859_1);
  }

  /** Part names know no letter case, and some writers use Windows' separator. */
  private static Optional<? extends ZipEntry> find(ZipFile zip, String part) {
    return zip.stream()
        .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(part))
        .findFirst();
  }

  private final class Counted extends FilterInputStream {
    private final ZipFile zip;
    private long size;

    Counted(ZipFile zip, InputStream part) {
      super(part);
      this.zip = zip;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      size += count;
      read += count;
      Limits.PART.check(size);
      Limits.READ.check(read);
      return count;
    }

    @Override
    public void close() throws IOException {
      zip.close();
    }
  }
}
