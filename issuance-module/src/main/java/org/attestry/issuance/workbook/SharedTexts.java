package org.attestry.issuance.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;

/** A workbook's table of texts, packed, since a million strings would take five times the heap. */
final class SharedTexts {
  private byte[] bytes = new byte[4096];
  private int[] ends = new int[256];
  private int count;

  /** Half of a character, which UTF-8 cannot hold, is kept as a control character. */
  void add(String text) {
    byte[] more = whole(text).getBytes(UTF_8);
    int end = startOf(count) + more.length;
    Limits.TEXT.check(end + (long) Integer.BYTES * count);
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, end + end / 4);
    }
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, count + count / 4);
    }
    System.arraycopy(more, 0, bytes, startOf(count), more.length);
    ends[count++] = end;
  }

  Optional<String> get(int index) {
    return index < 0 || index >= count
        ? Optional.empty()
        : Optional.of(new String(bytes, startOf(index), ends[index] - startOf(index), UTF_8));
  }

  /** With a control character, which no claim may hold, for each lone surrogate. */
  static String whole(String text) {
    if (text.chars().noneMatch(unit -> Character.isSurrogate((char) unit))) {
      return text;
    }
    var whole = new StringBuilder();
    text.codePoints()
        .map(point -> Character.getType(point) == Character.SURROGATE ? 0x1a : point)
        .forEach(whole::appendCodePoint);
    return whole.toString();
  }

  private int startOf(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }
}
