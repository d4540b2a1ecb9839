package org.attestry.issuance.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.attestry.kernel.failure.Failure;

/**
 * Adds up a workbook's parts as they unpack, and refuses one that reading would not fit into
 * memory.
 */
final class WorkbookSize {
  private static final long MAX_UNPACKED = 1024L * 1024 * 1024;
  private static final long MAX_HELD = 64L * 1024 * 1024;
  private static final long MAX_ROW = 4L * 1024 * 1024;
  private static final int PART = 65_536;
  private static final Pattern WORKSHEET =
      Pattern.compile("[^<]{0,8}(<\\?[^>]*>\\s*)?<(\\w+:)?worksheet\\b");
  private static final Pattern PICTURE = Pattern.compile("\u0089PNG|\u00ff\u00d8|GIF8");
  private static final Pattern PAST_LAST_COLUMN = Pattern.compile(" r=[\"'][A-Z]{4}");

  private long unpacked;
  private long held;

  /** A worksheet is read a row at a time, and a picture not at all. Anything else is held whole. */
  void add(InputStream content) throws IOException {
    String part = next(content);
    boolean worksheet = WORKSHEET.matcher(part).lookingAt();
    boolean isHeld = !worksheet && !PICTURE.matcher(part).lookingAt();
    for (long row = 0; !part.isEmpty(); part = next(content)) {
      unpacked += part.length();
      held += isHeld ? part.length() : 0;
      row = part.contains("row>") ? 0 : row + part.length();
      if (unpacked > MAX_UNPACKED
          || held > MAX_HELD
          || (worksheet && (row > MAX_ROW || PAST_LAST_COLUMN.matcher(part).find()))) {
        throw Failure.of(
            Failure.Kind.TOO_LARGE,
            "Unpacked, the workbook passes the limit of 1 GiB in all, 64 MiB of text or 4 MiB in a row; save it as CSV");
      }
    }
  }

  private static String next(InputStream content) throws IOException {
    return new String(content.readNBytes(PART), ISO_8859_1);
  }
}
