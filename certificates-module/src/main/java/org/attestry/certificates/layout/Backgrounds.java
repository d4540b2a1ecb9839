package org.attestry.certificates.layout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.stream.IntStream;
import org.attestry.certificates.drawing.Artwork;
import org.attestry.certificates.image.Raster;
import org.attestry.templates.image.ImageKind;

/** Puts an issuer's own image behind the text, and keeps the text readable. */
final class Backgrounds {
  private static final int SAMPLES = 24;
  private static final double FRAME = 24;
  private static final Cache<String, Boolean> PALE =
      Caffeine.newBuilder().maximumSize(1000).build();

  private Backgrounds() {}

  /**
   * Covers the sheet with the template's background or else this colour, and says if it has one.
   *
   * @param width of the part that text stands on
   */
  static boolean cover(Sheet sheet, Color plain, double width) {
    sheet.fill(sheet.inset(-Sheet.BLEED), plain);
    Optional<Artwork> background = sheet.design().image(ImageKind.BACKGROUND);
    background.ifPresent(
        image -> {
          sheet.cover(image, sheet.inset(-Sheet.BLEED));
          if (!PALE.get(image.raster().version(), any -> hasPaleMiddle(image.raster()))) {
            sheet.fill(
                Sheet.box(FRAME, FRAME, width - 2 * FRAME, sheet.height() - 2 * FRAME),
                Palette.veil(Color.WHITE, 0.93));
          }
        });
    return background.isPresent();
  }

  private static boolean hasPaleMiddle(Raster raster) {
    BufferedImage pixels = raster.pixels();
    long dark =
        IntStream.range(0, SAMPLES * SAMPLES)
            .map(
                index ->
                    pixels.getRGB(
                        sample(index % SAMPLES, raster.width()),
                        sample(index / SAMPLES, raster.height())))
            .filter(pixel -> Palette.contrastWithWhite(new Color(pixel)) > 1.4)
            .count();
    return dark < SAMPLES * SAMPLES / 25;
  }

  private static int sample(int step, int length) {
    return (int) (length * (0.12 + 0.76 * step / (SAMPLES - 1)));
  }
}
