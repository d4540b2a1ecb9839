package org.attestry.certificates.image;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.attestry.formats.codec.Sha;
import org.attestry.templates.image.Image;

/** A PNG or JPEG that this server wrote, and that is therefore safe to decode. */
public final class Raster {
  static final String PNG = "image/png";
  static final String JPEG = "image/jpeg";

  private final String version;
  private final String mediaType;
  private final int width;
  private final int height;
  private final byte[] content;

  private Raster(String version, String mediaType, int width, int height, byte[] content) {
    this.version = version;
    this.mediaType = mediaType;
    this.width = width;
    this.height = height;
    this.content = content;
  }

  public static Raster of(Image image, byte[] content) {
    return new Raster(image.version(), image.mediaType(), image.width(), image.height(), content);
  }

  static Raster of(BufferedImage pixels, String mediaType, byte[] content) {
    String version = HexFormat.of().formatHex(Sha.SHA_256.of(content), 0, 8);
    return new Raster(version, mediaType, pixels.getWidth(), pixels.getHeight(), content);
  }

  /** The start of the content's hash. */
  public String version() {
    return version;
  }

  public String mediaType() {
    return mediaType;
  }

  public boolean isJpeg() {
    return mediaType.equals(JPEG);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** Callers share these bytes, and must not change them. */
  public byte[] content() {
    return content;
  }

  public BufferedImage pixels() {
    try {
      return ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(content)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
