package org.attestry.certificates.layout;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.attestry.certificates.drawing.Artwork;
import org.attestry.certificates.drawing.Mark;
import org.attestry.certificates.drawing.Page;
import org.attestry.certificates.type.Line;

/**
 * A page that is being drawn. Layouts are written from left to right; for a language that runs the
 * other way the sheet mirrors where things stand, but not text, images or the QR code themselves.
 */
final class Sheet {
  /** How far a fill runs over the edge, so that no viewer rounds a hairline into sight. */
  static final double BLEED = 2;

  private final double width;
  private final double height;
  private final Design design;
  private final List<Mark> marks = new ArrayList<>();
  private Shape view;
  private int firstInView;

  Sheet(double width, double height, Design design) {
    this.width = width;
    this.height = height;
    this.design = design;
    this.view = box(0, 0, width, height);
  }

  static Rectangle2D box(double x, double y, double width, double height) {
    return new Rectangle2D.Double(x, y, width, height);
  }

  double width() {
    return width;
  }

  double height() {
    return height;
  }

  Design design() {
    return design;
  }

  /** All of the sheet but a margin. */
  Rectangle2D inset(double margin) {
    return box(margin, margin, width - 2 * margin, height - 2 * margin);
  }

  /** A screen shows only this part, and only what is drawn from now on. */
  void narrowView(Shape part) {
    view = part;
    firstInView = marks.size();
  }

  Shape view() {
    return view;
  }

  void fill(Shape shape, Color colour) {
    marks.add(new Mark.Fill(placed(shape), colour));
  }

  void stroke(Shape shape, Color colour, double thickness) {
    marks.add(new Mark.Stroke(placed(shape), colour, thickness));
  }

  void rule(double x, double y, double length, Color colour) {
    stroke(new Line2D.Double(x, y, x + length, y), colour, 0.6);
  }

  void text(Line line, double x, double y, double anchor, double size, Color colour) {
    marks.add(
        design.language().isRightToLeft()
            ? new Mark.Text(line, width - x, y, 1 - anchor, size, colour)
            : new Mark.Text(line, x, y, anchor, size, colour));
  }

  /** As large as fits the box; the anchor says where it stands if it is narrower. */
  Rectangle2D picture(Artwork artwork, Rectangle2D box, double anchor) {
    Rectangle2D fitted = scaled(artwork, box, anchor, Math::min);
    marks.add(new Mark.Picture(artwork, placed(fitted).getBounds2D(), placed(fitted)));
    return fitted;
  }

  /** As small as fills the window. */
  void cover(Artwork artwork, Shape window) {
    Rectangle2D filled = scaled(artwork, window.getBounds2D(), 0.5, Math::max);
    marks.add(new Mark.Picture(artwork, placed(filled).getBounds2D(), placed(window)));
  }

  /** The code of the live page, on a white square that is its quiet zone. */
  void qrCode(double x, double y, double side) {
    Rectangle2D square = placed(box(x, y, side, side)).getBounds2D();
    double corner = side / 10;
    marks.add(
        new Mark.Fill(
            new RoundRectangle2D.Double(square.getX(), y, side, side, corner, corner),
            Color.WHITE));
    marks.add(new Mark.Fill(QrCodes.within(square, design.url()), Palette.INK));
    marks.add(new Mark.Link(square, design.url()));
  }

  Page page() {
    return new Page(width, height, placed(view), firstInView, List.copyOf(marks));
  }

  static Rectangle2D scaled(
      Artwork artwork, Rectangle2D box, double anchor, DoubleBinaryOperator choice) {
    double scale =
        choice.applyAsDouble(
            box.getWidth() / artwork.raster().width(), box.getHeight() / artwork.raster().height());
    double wide = scale * artwork.raster().width();
    double high = scale * artwork.raster().height();
    return box(
        box.getX() + anchor * (box.getWidth() - wide), box.getCenterY() - high / 2, wide, high);
  }

  private Shape placed(Shape shape) {
    return design.language().isRightToLeft()
        ? new AffineTransform(-1, 0, 0, 1, width, 0).createTransformedShape(shape)
        : shape;
  }
}
