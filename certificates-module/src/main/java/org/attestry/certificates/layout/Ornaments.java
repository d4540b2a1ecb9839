package org.attestry.certificates.layout;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.attestry.certificates.drawing.Artwork;
import org.attestry.templates.image.ImageKind;

/** Seals and borders, made of the interlaced waves of security printing. */
final class Ornaments {
  private Ornaments() {}

  static Shape disc(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  /** The template's badge, or else a seal in these colours. */
  static void emblem(Sheet sheet, double x, double y, double radius, Color ground, Color lines) {
    Optional<Artwork> badge = sheet.design().image(ImageKind.BADGE);
    if (badge.isPresent()) {
      sheet.picture(badge.get(), disc(x, y, radius).getBounds2D(), Column.CENTRE);
      return;
    }
    sheet.fill(ring(x, y, radius * 0.975, radius * 0.025, 32, 0), ground);
    sheet.stroke(disc(x, y, radius * 0.86), lines, radius / 60);
    sheet.stroke(rosette(x, y, radius * 0.68, radius * 0.12, 12), lines, radius / 130);
    sheet.stroke(disc(x, y, radius * 0.5), lines, radius / 60);
    sheet.fill(star(x, y, radius * 0.33, 5, 0.42), lines);
  }

  /** Waves around a circle, each a little behind the last. */
  static Shape rosette(double x, double y, double radius, double swing, int waves) {
    var rosette = new Path2D.Double();
    for (int strand = 0; strand < 4; strand++) {
      rosette.append(ring(x, y, radius, swing, waves, strand * Math.PI / 2), false);
    }
    return rosette;
  }

  /** Waves along the sides of a box, which stop short of its corners. */
  static Shape braid(Rectangle2D box, double swing, double corner) {
    var braid = new Path2D.Double();
    for (int side = 0; side < 4; side++) {
      boolean level = side < 2;
      double length = (level ? box.getWidth() : box.getHeight()) - 2 * corner;
      double x = side == 3 ? box.getMaxX() : box.getX();
      double y = side == 1 ? box.getMaxY() : box.getY();
      int waves = (int) Math.round(length / (7 * swing));
      for (int strand = 0; strand < 3; strand++) {
        double phase = strand * 2 * Math.PI / 3;
        DoubleFunction<Point2D> wave =
            share -> {
              double along = corner + share * length;
              double off = swing * Math.sin(2 * Math.PI * waves * share + phase);
              return level
                  ? new Point2D.Double(x + along, y + off)
                  : new Point2D.Double(x + off, y + along);
            };
        braid.append(curve(wave, 3 * waves), false);
      }
    }
    return braid;
  }

  static Shape star(double x, double y, double radius, int points, double waist) {
    var star = new Path2D.Double();
    star.moveTo(x, y - radius);
    for (int corner = 1; corner < 2 * points; corner++) {
      double reach = corner % 2 == 0 ? radius : radius * waist;
      star.lineTo(
          x + reach * Math.sin(corner * Math.PI / points),
          y - reach * Math.cos(corner * Math.PI / points));
    }
    star.closePath();
    return star;
  }

  private static Shape ring(
      double x, double y, double radius, double swing, int waves, double phase) {
    return curve(
        share -> {
          double angle = 2 * Math.PI * share;
          double reach = radius + swing * Math.cos(waves * angle + phase);
          return new Point2D.Double(x + reach * Math.sin(angle), y - reach * Math.cos(angle));
        },
        4 * waves);
  }

  /** Cubic pieces that follow a smooth function from 0 to 1, in place and in slope. */
  private static Shape curve(DoubleFunction<Point2D> function, int pieces) {
    var curve = new Path2D.Double();
    Point2D from = function.apply(0);
    Point2D leaving = handle(function, 0, pieces);
    curve.moveTo(from.getX(), from.getY());
    for (int piece = 1; piece <= pieces; piece++) {
      Point2D to = function.apply((double) piece / pieces);
      Point2D arriving = handle(function, (double) piece / pieces, pieces);
      curve.curveTo(
          from.getX() + leaving.getX(),
          from.getY() + leaving.getY(),
          to.getX() - arriving.getX(),
          to.getY() - arriving.getY(),
          to.getX(),
          to.getY());
      from = to;
      leaving = arriving;
    }
    return curve;
  }

  private static Point2D handle(DoubleFunction<Point2D> function, double at, int pieces) {
    double nudge = 1e-6;
    Point2D here = function.apply(at);
    Point2D next = function.apply(at + nudge);
    double length = 1 / (3 * pieces * nudge);
    return new Point2D.Double(
        (next.getX() - here.getX()) * length, (next.getY() - here.getY()) * length);
  }
}
