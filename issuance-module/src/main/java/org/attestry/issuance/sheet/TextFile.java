package org.attestry.issuance.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * A text file and its encoding.
 *
 * @param assumed whether the file does not say, and a Western Windows code page reads it sensibly
 */
public record TextFile(Path path, Charset charset, boolean assumed) {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1252",
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "windows-1257",
          "x-MacRoman",
          "IBM850",
          "Shift_JIS",
          "GBK");

  /**
   * What Western text is made of. Left out is what common letters of other code pages would look
   * like.
   */
  private static final String PLAUSIBLE =
      "àáâãäåçèéêëíîïñóôöúüßÀÁÂÄÅÇÈÉÊËÍÎÑÓÔÖÚÜ€°’‘“”–—…«»\u00a0";

  private static final Map<String, Charset> MARKS =
      Map.of(
          "efbbbf",
          UTF_8,
          "fffe0000",
          Charset.forName("UTF-32LE"),
          "0000feff",
          Charset.forName("UTF-32BE"),
          "fffe",
          StandardCharsets.UTF_16LE,
          "feff",
          StandardCharsets.UTF_16BE);

  public static TextFile of(Path path, Optional<Charset> named) throws IOException {
    Optional<Charset> known = marked(path).or(() -> named);
    var file = new TextFile(path, known.orElse(UTF_8), false);
    if (file.reads(character -> true)) {
      return file;
    }
    var western = new TextFile(path, WESTERN, true);
    if (known.isEmpty() && western.looksWestern()) {
      return western;
    }
    throw Question.CHARSET.ask(
        "the file is not valid "
            + file.charset
            + ", and its encoding cannot be told; save it as UTF-8",
        CODE_PAGES);
  }

  /** Without its byte-order mark. */
  public BufferedReader open() throws IOException {
    BufferedReader reader = Files.newBufferedReader(path, charset);
    try {
      do {
        reader.mark(1);
      } while (reader.read() == 0xFEFF);
      reader.reset();
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  private static Optional<Charset> marked(Path path) throws IOException {
    try (InputStream input = Files.newInputStream(path)) {
      String start = HexFormat.of().formatHex(input.readNBytes(4));
      // Without a mark, the zero bytes of an ASCII start give UTF-16 away.
      String unmarked =
          start.matches("00..00..") ? "feff" : start.matches("..00..00") ? "fffe" : "";
      return MARKS.keySet().stream()
          .filter(start::startsWith)
          .max(Comparator.comparing(String::length))
          .or(() -> Optional.of(unmarked))
          .map(MARKS::get);
    }
  }

  /**
   * Accents come singly or in pairs; UTF-8 with a stray byte, and other alphabets, come in runs.
   */
  private boolean looksWestern() throws IOException {
    int[] run = {0};
    return reads(
        character -> {
          run[0] = character < 0x80 ? 0 : run[0] + 1;
          return run[0] == 0 || (run[0] <= 2 && PLAUSIBLE.indexOf(character) >= 0);
        });
  }

  private boolean reads(IntPredicate acceptable) throws IOException {
    try (BufferedReader reader = open()) {
      char[] part = new char[8192];
      for (int count = reader.read(part); count >= 0; count = reader.read(part)) {
        if (!CharBuffer.wrap(part, 0, count).chars().allMatch(acceptable)) {
          return false;
        }
      }
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
