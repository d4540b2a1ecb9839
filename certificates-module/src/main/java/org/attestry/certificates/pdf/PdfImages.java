package org.attestry.certificates.pdf;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Deflater;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.attestry.certificates.image.Raster;

/** Images as a PDF holds them. Each is compressed once, for all the documents that show it. */
final class PdfImages {
  private static final Cache<String, List<byte[]>> PLANES =
      Caffeine.newBuilder()
          .maximumWeight(16 << 20)
          .weigher(
              (String version, List<byte[]> planes) -> planes.get(0).length + planes.get(1).length)
          .build();

  private PdfImages() {}

  static COSStream of(Raster raster, Streams streams) {
    if (raster.isJpeg()) {
      return described(streams.of(raster.content(), COSName.DCT_DECODE), raster, COSName.DEVICERGB);
    }
    List<byte[]> planes = PLANES.get(raster.version(), any -> colourAndOpacity(raster.pixels()));
    COSStream image = described(streams.ofDeflated(planes.get(0)), raster, COSName.DEVICERGB);
    image.setItem(
        COSName.SMASK, described(streams.ofDeflated(planes.get(1)), raster, COSName.DEVICEGRAY));
    return image;
  }

  private static COSStream described(COSStream image, Raster raster, COSName colours) {
    image.setItem(COSName.TYPE, COSName.XOBJECT);
    image.setItem(COSName.SUBTYPE, COSName.IMAGE);
    image.setInt(COSName.WIDTH, raster.width());
    image.setInt(COSName.HEIGHT, raster.height());
    image.setInt(COSName.BITS_PER_COMPONENT, 8);
    image.setItem(COSName.COLORSPACE, colours);
    return image;
  }

  private static List<byte[]> colourAndOpacity(BufferedImage image) {
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    ByteBuffer colour = ByteBuffer.allocate(3 * pixels.length);
    ByteBuffer opacity = ByteBuffer.allocate(pixels.length);
    for (int pixel : pixels) {
      // A viewer blends in unseen pixels when it scales, and black ones would leave a dark fringe.
      int seen = pixel >>> 24 == 0 ? 0xffffff : pixel;
      colour.put((byte) (seen >> 16)).putShort((short) seen);
      opacity.put((byte) (pixel >>> 24));
    }
    return List.of(
        Streams.deflate(colour.array(), Deflater.DEFAULT_COMPRESSION),
        Streams.deflate(opacity.array(), Deflater.DEFAULT_COMPRESSION));
  }
}
