package org.attestry.formats.baking;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.util.Base64;
import org.attestry.formats.codec.Compression;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;

/** A medal for a badge that has no image. Its colour comes from its name. It needs no fonts. */
public final class Artwork {
  private static final int SIZE = 256;
  private static final int[] COLOURS = {0x1d4ed8, 0x047857, 0xb45309, 0x7e22ce, 0xbe123c, 0x0f766e};
  private static final int MAX_NAME = 26;
  private static final String SVG = Resources.text(Artwork.class, "medal.svg");
  private static final Cache<Integer, byte[]> DRAWN = Caffeine.newBuilder().build();

  private Artwork() {}

  public static byte[] svg(String name) {
    String text =
        Documents.shorten(name, MAX_NAME)
            .replaceAll("[\\p{Cntrl}\\ufffe\\uffff]", " ")
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;");
    return SVG.replace("$colour", "#%06x".formatted(colour(name)))
        .replace("$name", text)
        .getBytes(UTF_8);
  }

  public static byte[] png(String name) {
    return DRAWN.get(colour(name), Artwork::draw).clone();
  }

  /** An SVG that shows a PNG. */
  static byte[] around(byte[] png) {
    return ("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %s'>".formatted(Png.size(png))
            + "<image width='100%' height='100%' href='data:image/png;base64,"
            + Base64.getEncoder().encodeToString(png)
            + "'/></svg>")
        .getBytes(UTF_8);
  }

  private static int colour(String name) {
    return COLOURS[Math.floorMod(name.hashCode(), COLOURS.length)];
  }

  /** A scalloped disc with a white ring and a white star, in 8-bit RGBA. */
  private static byte[] draw(int colour) {
    ByteBuffer rows = ByteBuffer.allocate(SIZE * (1 + 4 * SIZE));
    for (int y = 0; y < SIZE; y++) {
      rows.put((byte) 0);
      for (int x = 0; x < SIZE; x++) {
        double radius = Math.hypot(x - SIZE / 2.0, y - SIZE / 2.0);
        double angle = Math.atan2(x - SIZE / 2.0, SIZE / 2.0 - y);
        double fromTip = Math.abs(Math.IEEEremainder(angle, 2 * Math.PI / 5));
        double star = 21 - radius * Math.sin(fromTip + Math.PI / 10);
        double white = Math.max(cover(star), cover(2.5 - Math.abs(radius - 94)));
        for (int shift = 16; shift >= 0; shift -= 8) {
          int channel = (colour >> shift) & 0xff;
          rows.put((byte) (int) (channel + (255 - channel) * white));
        }
        rows.put((byte) (int) (255 * cover(118 + 5 * Math.cos(20 * angle) - radius)));
      }
    }
    byte[] header =
        ByteBuffer.allocate(13).putInt(SIZE).putInt(SIZE).put((byte) 8).put((byte) 6).array();
    return Png.of(
        Png.chunk("IHDR", header),
        Png.chunk("IDAT", Compression.ZLIB.deflate(rows.array())),
        Png.chunk("IEND", new byte[0]));
  }

  /** How much of a pixel is covered when its centre lies this far inside an edge. */
  private static double cover(double inside) {
    return Math.max(0, Math.min(1, inside + 0.5));
  }
}
