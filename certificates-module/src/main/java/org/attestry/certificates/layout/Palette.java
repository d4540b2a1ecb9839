package org.attestry.certificates.layout;

import java.awt.Color;

/** The colours that go with an issuer's one colour, whether that is dark or pale. */
public record Palette(Color brand) {
  static final Color INK = new Color(0x1b2430);
  static final Color SOFT = new Color(0x596474);
  static final Color RULE = new Color(0xcfd5dd);
  static final Color GOLD = new Color(0xb08d4a);
  static final Color IVORY = new Color(0xfffdf8);
  static final Color ALARM = new Color(0xb42318);

  /** What WCAG asks of small text, and a little more, since ivory is not white. */
  private static final double CONTRAST = 4.8;

  /** The deep colour as {@code #rrggbb}. */
  public String css() {
    return "#%06x".formatted(deep().getRGB() & 0xffffff);
  }

  /** The colour, darkened until it can be read on white. */
  Color deep() {
    Color deep = brand;
    while (contrastWithWhite(deep) < CONTRAST) {
      deep = mix(deep, Color.BLACK, 0.06);
    }
    return deep;
  }

  /** For text on the colour. */
  Color onBrand() {
    return contrastWithWhite(brand) >= CONTRAST ? Color.WHITE : Color.BLACK;
  }

  /** The colour, moved by this share towards that of the text on it. */
  Color tone(double share) {
    return mix(brand, onBrand(), share);
  }

  /** The colour, moved by this share towards white. */
  public Color tint(double share) {
    return mix(brand, Color.WHITE, share);
  }

  static Color mix(Color from, Color to, double share) {
    return new Color(
        (int) (from.getRed() + share * (to.getRed() - from.getRed())),
        (int) (from.getGreen() + share * (to.getGreen() - from.getGreen())),
        (int) (from.getBlue() + share * (to.getBlue() - from.getBlue())));
  }

  static Color veil(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }

  static double contrastWithWhite(Color colour) {
    double luminance =
        0.2126 * linear(colour.getRed())
            + 0.7152 * linear(colour.getGreen())
            + 0.0722 * linear(colour.getBlue());
    return 1.05 / (luminance + 0.05);
  }

  private static double linear(int channel) {
    double value = channel / 255.0;
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }
}
