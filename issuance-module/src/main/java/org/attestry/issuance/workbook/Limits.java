package org.attestry.issuance.workbook;

import org.attestry.kernel.failure.Failure;

/** What keeps a workbook within the heap and within reasonable time, however well it is packed. */
enum Limits {
  PART(1L << 30, "1 GiB in one part"),
  READ(8L << 30, "8 GiB read in all"),
  TEXT(64L << 20, "64 MiB of text"),
  ROW(4L << 20, "4 MiB in a row"),
  SHEETS(1000, "1,000 worksheets"),
  STYLES(1_000_000, "1,000,000 styles"),
  FORMATS(10_000, "10,000 number formats"),
  MERGES(2_000_000, "2,000,000 merged cells");

  private final long most;
  private final String words;

  Limits(long most, String words) {
    this.most = most;
    this.words = words;
  }

  void check(long amount) {
    if (amount > most) {
      throw Failure.of(
          Failure.Kind.TOO_LARGE,
          "Unpacked, the workbook passes the limit of " + words + "; save it as CSV");
    }
  }
}
