package org.attestry.certificates.image;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.attestry.kernel.failure.Failure;
import org.attestry.templates.image.ImageKind;

/**
 * Makes a new file from the pixels of a given one, at the size that print needs. Nothing else
 * survives that: no script, no reference, no camera data.
 */
public final class Redrawing {
  public static final int MAX_BYTES = 5 << 20;

  /** The longer side of a background: some 200 pixels to the inch on a whole sheet. */
  private static final int SHEET_SIDE = 2400;

  private static final int EMBLEM_SIDE = 720;
  private static final float JPEG_QUALITY = 0.88f;

  /** An image's pixels take tens of megabytes. */
  private static final Turns TURN = new Turns(1);

  private Redrawing() {}

  /** A background becomes a JPEG on white, and any other kind a PNG. */
  public static Raster of(InputStream file, ImageKind kind) {
    byte[] given = read(file);
    boolean background = kind == ImageKind.BACKGROUND;
    int side = background ? SHEET_SIDE : EMBLEM_SIDE;
    byte[] bitmap = SvgProcess.isSvg(given) ? SvgProcess.toPng(given, side) : given;
    return TURN.take(
        () -> {
          BufferedImage pixels = shrunk(Bitmaps.decode(bitmap, side), side);
          return background
              ? Raster.of(pixels, Raster.JPEG, jpeg(pixels))
              : Raster.of(pixels, Raster.PNG, png(pixels));
        });
  }

  public static byte[] png(BufferedImage pixels) {
    return write(pixels, "png", 0.4f);
  }

  private static byte[] jpeg(BufferedImage pixels) {
    var opaque =
        new BufferedImage(pixels.getWidth(), pixels.getHeight(), BufferedImage.TYPE_3BYTE_BGR);
    opaque.createGraphics().drawImage(pixels, 0, 0, Color.WHITE, null);
    return write(opaque, "jpeg", JPEG_QUALITY);
  }

  private static byte[] read(InputStream file) {
    try {
      byte[] given = file.readNBytes(MAX_BYTES + 1);
      if (given.length > MAX_BYTES) {
        throw Failure.of(Failure.Kind.TOO_LARGE, "The image is larger than the limit of 5 MiB");
      }
      return given;
    } catch (IOException e) {
      throw Failure.invalid("The image did not arrive whole");
    }
  }

  /** Halves it at most in each step, since interpolation skips pixels beyond that. */
  public static BufferedImage shrunk(BufferedImage given, int side) {
    int longer = Math.max(given.getWidth(), given.getHeight());
    if (longer <= side) {
      return given;
    }
    double scale = Math.max(0.5, (double) side / longer);
    var smaller =
        new BufferedImage(
            (int) Math.max(1, Math.round(given.getWidth() * scale)),
            (int) Math.max(1, Math.round(given.getHeight() * scale)),
            BufferedImage.TYPE_INT_ARGB);
    Graphics2D canvas = smaller.createGraphics();
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.drawImage(given, 0, 0, smaller.getWidth(), smaller.getHeight(), null);
    return shrunk(smaller, side);
  }

  private static byte[] write(BufferedImage pixels, String format, float quality) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam how = writer.getDefaultWriteParam();
    how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    how.setCompressionQuality(quality);
    var file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(pixels, null, null), how);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return file.toByteArray();
  }
}
