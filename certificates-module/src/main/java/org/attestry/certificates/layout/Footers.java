package org.attestry.certificates.layout;

import java.awt.geom.Rectangle2D;
import org.attestry.certificates.type.Typeface;
import org.attestry.templates.image.ImageKind;

/** What stands at the foot of most layouts. */
final class Footers {
  static final Column.Pen LABEL = new Column.Pen(Typeface.SANS, 8, Palette.SOFT);
  static final Column.Pen VALUE = new Column.Pen(Typeface.BOLD, 10.5, Palette.INK);

  private Footers() {}

  /** The signature over a line and the signatory below it, at the bottom of the box. */
  static void signatory(Sheet sheet, Rectangle2D box, double anchor, Column.Pen name) {
    Fact signatory = sheet.design().wording().signatory();
    Column.fit(
        sheet,
        box,
        anchor,
        Column.END,
        column ->
            column
                .picture(sheet.design().image(ImageKind.SIGNATURE), 150, 42, 2)
                .rule(box.getWidth(), 0.6, Palette.RULE)
                .gap(5)
                .text(signatory.value(), name)
                .text(signatory.label(), LABEL));
  }

  /** The signatory at the box's start, and the dates in a row after that. */
  static void signatoryAndDates(Sheet sheet, Rectangle2D box) {
    signatory(sheet, Sheet.box(box.getX(), box.getY(), 180, box.getHeight()), Column.START, VALUE);
    Column.fit(
        sheet,
        Sheet.box(box.getX() + 220, box.getY(), box.getWidth() - 220, box.getHeight()),
        Column.START,
        Column.END,
        column -> column.facts(sheet.design().wording().dates(), 2, LABEL, VALUE));
  }

  /**
   * The QR code in a square at the box's start, and the dates and what the code is for beside it.
   */
  static void codeAndDates(Sheet sheet, Rectangle2D box, Column.Pen value) {
    Wording wording = sheet.design().wording();
    double side = box.getHeight();
    sheet.qrCode(box.getX(), box.getY(), side);
    Column.fit(
        sheet,
        Sheet.box(box.getX() + side + 6, box.getY() + 3, box.getWidth() - side - 6, side - 7),
        Column.START,
        Column.END,
        column -> {
          wording.dates().forEach(date -> column.fact(date, LABEL, value).gap(2));
          column.text(wording.scan(), LABEL);
        });
  }
}
