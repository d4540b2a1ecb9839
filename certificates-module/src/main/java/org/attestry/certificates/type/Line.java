package org.attestry.certificates.type;

import java.util.List;

/**
 * Shaped text, from left to right as it is seen, in thousandths of an em.
 *
 * @param lacksFont if so, the clusters are incomplete and the width is a guess
 */
public record Line(String text, List<Cluster> clusters, double width, boolean lacksFont) {
  /**
   * A glyph in its place.
   *
   * @param start where its characters begin in the line's text
   */
  public record Cluster(Glyph glyph, double x, int start, String characters, boolean rightToLeft) {}

  /** In points, at this size. */
  public double width(double size) {
    return width * size / Fonts.EM;
  }
}
