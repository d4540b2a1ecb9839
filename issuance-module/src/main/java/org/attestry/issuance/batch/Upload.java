package org.attestry.issuance.batch;

import java.nio.file.Path;

/**
 * A file on its way into a batch, in the private data folder. A workbook cannot be read as a
 * stream, and a table is read twice.
 */
public record Upload(Path path) implements AutoCloseable {
  @Override
  public void close() {
    path.toFile().delete();
  }
}
