package org.attestry.certificates.layout;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.attestry.certificates.layout.Column.Pen;
import org.attestry.certificates.type.Typeface;
import org.attestry.templates.image.ImageKind;

/** Centred Garamond on ivory, within a braided border, above a seal. */
final class Diploma {
  /** Garamond is too fine for codes and grades at this size. */
  private static final Pen VALUE = new Pen(Typeface.SANS, 10, Palette.INK);

  private Diploma() {}

  static void draw(Sheet sheet) {
    Design design = sheet.design();
    Wording wording = design.wording();
    Color deep = design.palette().deep();
    if (!Backgrounds.cover(sheet, Palette.IVORY, sheet.width())) {
      border(sheet, deep);
    }
    double foot = sheet.height() - 142;
    Column.fill(
        sheet,
        Sheet.box(100, 58, sheet.width() - 200, foot - 70),
        Column.CENTRE,
        0.45,
        column -> {
          column
              .picture(design.image(ImageKind.LOGO), 170, 48, 6)
              .headline(wording.issuer(), new Pen(Typeface.SERIF, 19, Palette.INK))
              .gap(20)
              .headline(
                  wording.heading(),
                  new Pen(Typeface.ITALIC, 19, Palette.mix(Palette.GOLD, Color.BLACK, 0.22)))
              .headline(wording.title(), new Pen(Typeface.SERIF, 34, deep))
              .gap(18)
              .text(wording.lead(), new Pen(Typeface.ITALIC, 14, Palette.SOFT))
              .headline(wording.holder(), new Pen(Typeface.SERIF, 50, Palette.INK))
              .gap(5)
              .rule(240, 0.7, Palette.GOLD)
              .gap(12)
              .text(design.frontText(), new Pen(Typeface.SERIF, 14.5, Palette.INK))
              .gap(16)
              .facts(design.frontClaims(), design.claimsPerRow(4), Footers.LABEL, VALUE);
        });
    Ornaments.emblem(
        sheet, sheet.width() / 2, foot + 43, 43, deep, Palette.mix(Palette.GOLD, Color.WHITE, 0.4));
    Footers.codeAndDates(sheet, Sheet.box(70, foot + 8, 250, 78), VALUE);
    Footers.signatory(
        sheet,
        Sheet.box(sheet.width() - 270, foot - 4, 190, 86),
        Column.CENTRE,
        new Pen(Typeface.SERIF, 14, Palette.INK));
  }

  private static void border(Sheet sheet, Color deep) {
    sheet.stroke(sheet.inset(18), deep, 2);
    Rectangle2D middle = sheet.inset(28);
    sheet.stroke(Ornaments.braid(middle, 4.5, 9), Palette.GOLD, 0.45);
    sheet.stroke(sheet.inset(37), deep, 0.6);
    for (double x : List.of(middle.getX(), middle.getMaxX())) {
      for (double y : List.of(middle.getY(), middle.getMaxY())) {
        sheet.fill(Sheet.box(x - 9, y - 9, 18, 18), deep);
        sheet.fill(Ornaments.star(x, y, 6.5, 4, 0.36), Palette.IVORY);
      }
    }
  }
}
