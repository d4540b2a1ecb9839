package org.attestry.certificates.drawing;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import org.attestry.certificates.type.Line;

/** Something on a page. Measures are in points, from the top left corner. */
public sealed interface Mark {
  /** Only a fill's colour may be translucent. */
  record Fill(Shape shape, Color colour) implements Mark {}

  record Stroke(Shape shape, Color colour, double width) implements Mark {}

  /**
   * One line of text, on the baseline {@code y}.
   *
   * @param anchor the share of the line that lies left of {@code x}: 0, a half, or 1
   */
  record Text(Line line, double x, double y, double anchor, double size, Color colour)
      implements Mark {
    public double left() {
      return x - anchor * line.width(size);
    }
  }

  /** An image that is stretched to a box, and seen through a window. */
  record Picture(Artwork artwork, Rectangle2D box, Shape window) implements Mark {}

  /** An area that leads somewhere, in a PDF. */
  record Link(Rectangle2D box, String url) implements Mark {}
}
