package org.attestry.certificates.drawing;

import java.awt.Shape;
import java.awt.geom.PathIterator;

/** Writes numbers and paths, which SVG and PDF spell nearly alike. */
public final class Notation {
  private Notation() {}

  /** To a hundredth, and a space. A formatter would take most of a PDF's time. */
  public static StringBuilder numbers(StringBuilder out, double... values) {
    for (double value : values) {
      long hundredths = Math.round(Math.abs(value) * 100);
      out.append(value < 0 && hundredths > 0 ? "-" : "").append(hundredths / 100);
      if (hundredths % 100 > 0) {
        out.append(hundredths % 100 < 10 ? ".0" : ".").append(hundredths % 100);
      }
      out.append(' ');
    }
    return out;
  }

  public static StringBuilder svgPath(StringBuilder out, Shape shape) {
    walk(shape, (operator, points) -> numbers(out.append("MLCZ".charAt(operator)), points));
    return out;
  }

  public static StringBuilder pdfPath(StringBuilder out, Shape shape) {
    walk(
        shape,
        (operator, points) -> numbers(out, points).append("mlch".charAt(operator)).append('\n'));
    return out;
  }

  /** Takes a move, a line, a cubic curve or a close, as 0 to 3. */
  private interface Steps {
    void take(int operator, double... points);
  }

  private static void walk(Shape shape, Steps steps) {
    double[] to = new double[6];
    double x = 0;
    double y = 0;
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int kind = path.currentSegment(to);
      switch (kind) {
        case PathIterator.SEG_MOVETO -> steps.take(0, to[0], to[1]);
        case PathIterator.SEG_LINETO -> steps.take(1, to[0], to[1]);
        case PathIterator.SEG_QUADTO ->
            steps.take(
                2,
                (x + 2 * to[0]) / 3,
                (y + 2 * to[1]) / 3,
                (to[2] + 2 * to[0]) / 3,
                (to[3] + 2 * to[1]) / 3,
                to[2],
                to[3]);
        case PathIterator.SEG_CUBICTO -> steps.take(2, to);
        default -> steps.take(3);
      }
      int last = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(kind - 1, 0);
      x = to[last];
      y = to[last + 1];
    }
  }
}
