package org.attestry.formats.codec;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;
import org.attestry.kernel.failure.Failure;

/** Deflate in its two wrappings. Nothing is ever inflated past the caller's limit. */
public enum Compression {
  GZIP,
  ZLIB;

  public byte[] deflate(byte[] bytes) {
    var packed = new ByteArrayOutputStream();
    try (OutputStream out =
        this == GZIP ? new GZIPOutputStream(packed) : new DeflaterOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** Throws a {@code Failure} that names {@code what} if it is broken or too large. */
  public byte[] inflate(byte[] packed, int maxMebibytes, String what) {
    int limit = maxMebibytes << 20;
    var source = new ByteArrayInputStream(packed);
    try (InputStream in =
        this == GZIP ? new GZIPInputStream(source) : new InflaterInputStream(source)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw Failure.invalid(
            "%s unpacks to more than the limit of %d MiB".formatted(what, maxMebibytes));
      }
      return bytes;
    } catch (IOException e) {
      throw Failure.invalid(what + " is not valid " + name().toLowerCase(Locale.ROOT));
    }
  }
}
