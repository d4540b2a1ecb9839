package org.attestry.certificates.layout;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import org.attestry.certificates.type.Typeface;
import org.attestry.templates.image.ImageKind;

/** The issuer's logo, and its name beside that. */
final class Masthead {
  private Masthead() {}

  static void draw(Sheet sheet, Rectangle2D box, double size, Color colour) {
    Rectangle2D room = Sheet.box(box.getX(), box.getY(), box.getWidth() / 3, box.getHeight());
    double indent =
        sheet
            .design()
            .image(ImageKind.LOGO)
            .map(logo -> sheet.picture(logo, room, Column.START).getWidth() + 0.8 * size)
            .orElse(0.0);
    Column.fit(
        sheet,
        Sheet.box(box.getX() + indent, box.getY(), box.getWidth() - indent, box.getHeight()),
        Column.START,
        Column.CENTRE,
        column ->
            column.text(
                sheet.design().wording().issuer(), new Column.Pen(Typeface.BOLD, size, colour)));
  }
}
