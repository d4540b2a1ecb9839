package org.attestry.certificates.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.attestry.kernel.failure.Failure;

/** Decodes a stranger's PNG or JPEG, after its header has shown what that will cost. */
final class Bitmaps {
  private static final int MAX_MEGAPIXELS = 25;
  private static final int MAX_SIDE = 20_000;

  /** The decoder goes over all pixels for each scan. Encoders write about ten. */
  private static final int MAX_SCANS = 40;

  private Bitmaps() {}

  /** Upright, and of a size that the heap can spare, but not yet as small as {@code side}. */
  static BufferedImage decode(byte[] file, int side) {
    String format = formatOf(file);
    var segments = JpegSegments.of(file);
    if (segments.scans() > MAX_SCANS) {
      throw Failure.invalid(
          "The JPEG has more than the limit of " + MAX_SCANS + " progressive scans");
    }
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    try (var in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      reader.setInput(in, true, true);
      return upright(read(reader, side), segments.orientation());
    } catch (Failure refusal) {
      throw refusal;
    } catch (IOException | RuntimeException e) {
      throw Failure.invalid("The " + format + " is damaged or cut short, and cannot be read");
    } finally {
      reader.dispose();
    }
  }

  private static BufferedImage read(ImageReader reader, int side) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    int longer = Math.max(width, height);
    if (longer > MAX_SIDE || (long) width * height > MAX_MEGAPIXELS * 1_000_000L) {
      throw Failure.of(
          Failure.Kind.TOO_LARGE,
          "The image would unpack to %d by %d pixels; the limit is %d megapixels, and %d pixels a side"
              .formatted(width, height, MAX_MEGAPIXELS, MAX_SIDE));
    }
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    ImageReadParam how = reader.getDefaultReadParam();
    int step = 1 + (longer - 1) / Math.max(side * 5 / 4, 2400);
    how.setSourceSubsampling(step, step, 0, 0);
    BufferedImage pixels = reader.read(0, how);
    // The JPEG decoder only warns, and fills the rest with grey.
    if (warnings.stream().anyMatch(warning -> warning.matches("(?is).*(truncated|premature).*"))) {
      throw new IOException(warnings.get(0));
    }
    return pixels;
  }

  private static String formatOf(byte[] file) {
    String start = new String(file, 0, Math.min(file.length, 16), ISO_8859_1);
    if (start.startsWith("\u0089PNG")) {
      return "PNG";
    }
    if (JpegSegments.isJpeg(file)) {
      return "JPEG";
    }
    String found =
        Stream.of("GIF", "WEBP", "PDF", "HEIC", "AVIF")
            .filter(start.toUpperCase(Locale.ROOT)::contains)
            .map(format -> "in the format " + format)
            .findFirst()
            .orElse(file.length == 0 ? "empty" : "none of these");
    throw Failure.invalid("Expected a PNG, JPEG or SVG image, but the file is " + found);
  }

  /** Turns the pixels as the camera's note says, since that note is dropped. */
  private static BufferedImage upright(BufferedImage given, int orientation) {
    int width = given.getWidth();
    int height = given.getHeight();
    AffineTransform turn =
        switch (orientation) {
          case 2 -> new AffineTransform(-1, 0, 0, 1, width, 0);
          case 3 -> new AffineTransform(-1, 0, 0, -1, width, height);
          case 4 -> new AffineTransform(1, 0, 0, -1, 0, height);
          case 5 -> new AffineTransform(0, 1, 1, 0, 0, 0);
          case 6 -> new AffineTransform(0, 1, -1, 0, height, 0);
          case 7 -> new AffineTransform(0, -1, -1, 0, height, width);
          case 8 -> new AffineTransform(0, -1, 1, 0, 0, width);
          default -> new AffineTransform();
        };
    boolean sideways = turn.getScaleX() == 0;
    var turned =
        new BufferedImage(
            sideways ? height : width, sideways ? width : height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D canvas = turned.createGraphics();
    canvas.drawImage(given, turn, null);
    return turned;
  }
}
