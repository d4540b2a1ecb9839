package org.attestry.certificates.layout;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.attestry.certificates.drawing.Artwork;
import org.attestry.certificates.type.Line;
import org.attestry.certificates.type.Paragraph;
import org.attestry.certificates.type.Style;
import org.attestry.certificates.type.Typeface;

/** Text and pictures below one another, all made smaller together until they fit their box. */
final class Column {
  static final double START = 0;
  static final double CENTRE = 0.5;
  static final double END = 1;

  private static final double STEP = 0.94;
  private static final double SMALLEST_SCALE = 0.1;
  private static final double GREATEST_SCALE = 1.2;

  /** The share of its box up to which content grows. */
  private static final double FULL_ENOUGH = 0.88;

  private final Sheet sheet;
  private final double width;
  private final double anchor;
  private final double scale;
  private final List<Piece> pieces = new ArrayList<>();
  private double height;

  Column(Sheet sheet, double width, double anchor, double scale) {
    this.sheet = sheet;
    this.width = width;
    this.anchor = anchor;
    this.scale = scale;
  }

  /** Draws something once the column's top left corner is known. */
  private interface Piece {
    void draw(double x, double y);
  }

  /** A face at its greatest size, in a colour. */
  record Pen(Typeface face, double size, Color colour) {}

  /** The anchors say where the content stands across the box, and down it. */
  static void fit(
      Sheet sheet, Rectangle2D box, double across, double down, Consumer<Column> content) {
    fit(sheet, box, across, down, 1, content);
  }

  /** The same, but where there is little to say, it is said larger. */
  static void fill(
      Sheet sheet, Rectangle2D box, double across, double down, Consumer<Column> content) {
    fit(sheet, box, across, down, GREATEST_SCALE, content);
  }

  private static void fit(
      Sheet sheet,
      Rectangle2D box,
      double across,
      double down,
      double greatest,
      Consumer<Column> content) {
    for (double scale = greatest; ; scale *= STEP) {
      var column = new Column(sheet, box.getWidth(), across, scale);
      content.accept(column);
      if (column.height <= box.getHeight() * (scale > 1 ? FULL_ENOUGH : 1)
          || scale < SMALLEST_SCALE) {
        column.draw(box.getX(), box.getY() + down * (box.getHeight() - column.height));
        return;
      }
    }
  }

  double height() {
    return height;
  }

  void draw(double x, double y) {
    pieces.forEach(piece -> piece.draw(x, y));
  }

  Column gap(double points) {
    height += points * scale;
    return this;
  }

  /** On one line if it can keep two thirds of its size that way, and else on as few as it can. */
  Column headline(String text, Pen pen) {
    Paragraph paragraph = paragraphOf(text, pen);
    double greatest = pen.size() * scale;
    for (int lines = 1; lines <= 2; lines++) {
      for (double size = greatest * (lines == 1 ? 1 : 0.8);
          size >= greatest * (0.8 - 0.14 * lines);
          size *= 0.97) {
        if (paragraph.lineCount(size, width) <= lines) {
          return set(paragraph, size, 1.22, pen.colour());
        }
      }
    }
    return set(paragraph, greatest * 0.52, 1.22, pen.colour());
  }

  /** Running text, whose line breaks are kept. */
  Column text(String text, Pen pen) {
    text.lines()
        .forEach(
            line ->
                set(
                    paragraphOf(line, pen),
                    pen.size() * scale,
                    pen.face().hasSerifs() ? 1.3 : 1.45,
                    pen.colour()));
    return this;
  }

  Column fact(Fact fact, Pen label, Pen value) {
    return text(fact.label(), label).text(fact.value(), value);
  }

  /** Side by side, so many to a row. A row that is not full keeps the column's alignment. */
  Column facts(List<Fact> facts, int perRow, Pen label, Pen value) {
    double gutter = 1.6 * value.size();
    double step = (width + gutter) / perRow;
    for (int first = 0; first < facts.size(); first += perRow) {
      gap(first == 0 ? 0 : 0.7 * value.size());
      List<Fact> row = facts.subList(first, Math.min(facts.size(), first + perRow));
      double top = height;
      for (int index = 0; index < row.size(); index++) {
        Column cell =
            new Column(sheet, step - gutter, anchor, scale).fact(row.get(index), label, value);
        double left = (index + anchor * (perRow - row.size())) * step;
        pieces.add((x, y) -> cell.draw(x + left, y + top));
        height = Math.max(height, top + cell.height);
      }
    }
    return this;
  }

  Column picture(Optional<Artwork> artwork, double widest, double highest, double gapBelow) {
    artwork.ifPresent(
        image -> {
          Rectangle2D size =
              Sheet.scaled(
                  image,
                  Sheet.box(0, 0, Math.min(width, widest * scale), highest * scale),
                  0,
                  Math::min);
          double top = height;
          pieces.add(
              (x, y) ->
                  sheet.picture(image, Sheet.box(x, y + top, width, size.getHeight()), anchor));
          height += size.getHeight() + gapBelow * scale;
        });
    return this;
  }

  Column rule(double length, double thickness, Color colour) {
    double top = height;
    pieces.add(
        (x, y) ->
            sheet.fill(
                Sheet.box(x + anchor * (width - length), y + top, length, thickness), colour));
    height += thickness;
    return this;
  }

  private Paragraph paragraphOf(String text, Pen pen) {
    return Paragraph.of(text, new Style(pen.face(), sheet.design().language().code()));
  }

  private Column set(Paragraph paragraph, double size, double leading, Color colour) {
    for (Line line : paragraph.lines(size, width)) {
      double baseline = height + size * (leading / 2 + 0.32);
      pieces.add(
          (x, y) -> sheet.text(line, x + anchor * width, y + baseline, anchor, size, colour));
      height += size * leading;
    }
    return this;
  }
}
