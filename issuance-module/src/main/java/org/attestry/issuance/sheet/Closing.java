package org.attestry.issuance.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Closes a file when its stream of rows is closed, which cannot throw a checked exception. */
public final class Closing {
  private Closing() {}

  public static void close(Closeable file) {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
