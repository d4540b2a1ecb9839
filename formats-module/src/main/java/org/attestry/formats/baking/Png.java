package org.attestry.formats.baking;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.attestry.formats.codec.Compression;
import org.attestry.formats.codec.Encodings;
import org.attestry.kernel.failure.Failure;

/** A PNG as its chunks: each a length, a type, data, and a CRC of type and data. */
final class Png {
  static final int FRAME = 12;

  private static final byte[] SIGNATURE = HexFormat.of().parseHex("89504e470d0a1a0a");
  private static final String KEYWORD = "openbadgecredential";
  private static final int MAX_CHUNKS = 20_000;
  private static final int MAX_TEXT_MEBIBYTES = 2;

  /** A chunk's type, and where its data lie in the file. */
  private record Chunk(String type, int start, int end) {}

  private Png() {}

  static boolean is(byte[] bytes) {
    return Arrays.equals(SIGNATURE, Arrays.copyOf(bytes, SIGNATURE.length));
  }

  static byte[] of(byte[]... chunks) {
    return Encodings.join(SIGNATURE, Encodings.join(chunks));
  }

  static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk =
        ByteBuffer.allocate(FRAME + data.length)
            .putInt(data.length)
            .put(type.getBytes(US_ASCII))
            .put(data);
    return chunk.putInt(crc(chunk.array(), 8, 8 + data.length)).array();
  }

  static byte[] bake(byte[] png, String badge) {
    var baked = new ByteArrayOutputStream();
    baked.writeBytes(SIGNATURE);
    for (Chunk chunk : chunks(png)) {
      if (!isBadge(png, chunk)) {
        baked.write(png, chunk.start() - 8, chunk.end() - chunk.start() + FRAME);
      }
      if (chunk.type().equals("IHDR")) {
        // Not compressed, in no language, and with no translated keyword.
        baked.writeBytes(chunk("iTXt", (KEYWORD + "\0\0\0\0\0" + badge).getBytes(UTF_8)));
      }
    }
    return baked.toByteArray();
  }

  /** At most two. An older badge's URL in {@code tEXt} counts only if there is no {@code iTXt}. */
  static List<String> badges(byte[] png) {
    List<Chunk> all = chunks(png).stream().filter(chunk -> isBadge(png, chunk)).toList();
    List<Chunk> international = all.stream().filter(chunk -> chunk.type().equals("iTXt")).toList();
    return (international.isEmpty() ? all : international)
        .stream().limit(2).map(chunk -> text(png, chunk)).toList();
  }

  /** The width and the height, as an SVG's {@code viewBox} has them. */
  static String size(byte[] png) {
    ByteBuffer header = ByteBuffer.wrap(png).position(chunks(png).get(0).start());
    return header.getInt() + " " + header.getInt();
  }

  private static boolean isBadge(byte[] png, Chunk chunk) {
    String start =
        new String(png, chunk.start(), Math.min(chunk.end() - chunk.start(), 32), ISO_8859_1);
    return (chunk.type().equals("iTXt") || chunk.type().equals("tEXt"))
        && (start.startsWith(KEYWORD + "\0") || start.startsWith("openbadges\0"));
  }

  private static String text(byte[] png, Chunk chunk) {
    int flags = afterZero(png, chunk.start(), chunk);
    boolean international = chunk.type().equals("iTXt");
    int start = international ? afterZero(png, afterZero(png, flags + 2, chunk), chunk) : flags;
    byte[] text = Arrays.copyOfRange(png, start, chunk.end());
    return new String(
        international && png[flags] != 0
            ? Compression.ZLIB.inflate(text, MAX_TEXT_MEBIBYTES, "the baked badge")
            : text,
        UTF_8);
  }

  private static int afterZero(byte[] png, int from, Chunk chunk) {
    return IntStream.range(from, chunk.end())
            .filter(at -> png[at] == 0)
            .findFirst()
            .orElseThrow(() -> broken("a text chunk ends early"))
        + 1;
  }

  private static List<Chunk> chunks(byte[] png) {
    if (!is(png)) {
      throw Failure.invalid("expected a PNG image");
    }
    ByteBuffer bytes = ByteBuffer.wrap(png);
    List<Chunk> chunks = new ArrayList<>();
    int at = SIGNATURE.length;
    while (chunks.isEmpty() || !chunks.get(chunks.size() - 1).type().equals("IEND")) {
      int length = png.length - at < FRAME ? -1 : bytes.getInt(at);
      if (length < 0 || length > png.length - at - FRAME) {
        throw broken("it ends early");
      }
      var chunk = new Chunk(new String(png, at + 4, 4, ISO_8859_1), at + 8, at + 8 + length);
      if (crc(png, chunk.start(), chunk.end()) != bytes.getInt(chunk.end())) {
        throw broken("a chunk's CRC is wrong");
      }
      if (chunks.isEmpty() != (chunk.type().equals("IHDR") && length == 13)) {
        throw broken("its header is missing or repeated");
      }
      if (chunks.size() == MAX_CHUNKS) {
        throw Failure.invalid("the PNG has more than the limit of " + MAX_CHUNKS + " chunks");
      }
      chunks.add(chunk);
      at += FRAME + length;
    }
    return chunks;
  }

  private static int crc(byte[] bytes, int dataStart, int dataEnd) {
    var crc = new CRC32();
    crc.update(bytes, dataStart - 4, dataEnd - dataStart + 4);
    return (int) crc.getValue();
  }

  private static Failure broken(String why) {
    return Failure.invalid("the PNG is broken: " + why);
  }
}
