package org.attestry.issuance.sheet;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;

/** Stops a row that never ends, such as one with an unclosed quote, before it fills the memory. */
public final class RowLimit extends FilterReader {
  /** Readers on top of this one read ahead a little. */
  private static final int LIMIT = StrictJson.MAX_BYTES + 16 * 1024;

  private long row = 1;
  private long sinceLastRow;

  public RowLimit(Reader text) {
    super(text);
  }

  /** Notes that a row has been read, and gives its number. */
  public long endRow() {
    sinceLastRow = 0;
    return row++;
  }

  long row() {
    return row;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = super.read(into, offset, length);
    sinceLastRow += count;
    if (sinceLastRow > LIMIT) {
      throw Failure.invalid(
          "row " + row + " is longer than the limit of 2 MiB; is a quote left open?");
    }
    return count;
  }
}
