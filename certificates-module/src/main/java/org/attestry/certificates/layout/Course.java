package org.attestry.certificates.layout;

import java.awt.Color;
import org.attestry.certificates.layout.Column.Pen;
import org.attestry.certificates.type.Typeface;
import org.attestry.templates.image.ImageKind;

/** Sans-serif text beside a panel in the issuer's colour, which holds the badge and the code. */
final class Course {
  private static final double PANEL = 224;
  private static final double MARGIN = 56;

  private Course() {}

  static void draw(Sheet sheet) {
    Design design = sheet.design();
    Wording wording = design.wording();
    Color deep = design.palette().deep();
    Backgrounds.cover(sheet, Color.WHITE, sheet.width() - PANEL);
    double width = sheet.width() - PANEL - 2 * MARGIN;
    double foot = sheet.height() - 134;
    Masthead.draw(sheet, Sheet.box(MARGIN, 48, width, 44), 14, Palette.INK);
    Column.fill(
        sheet,
        Sheet.box(MARGIN, 108, width, foot - 116),
        Column.START,
        Column.CENTRE,
        column ->
            column
                .headline(wording.heading(), new Pen(Typeface.BOLD, 13, deep))
                .gap(4)
                .headline(wording.title(), new Pen(Typeface.BOLD, 27, Palette.INK))
                .gap(26)
                .text(wording.lead(), new Pen(Typeface.SANS, 11, Palette.SOFT))
                .headline(wording.holder(), new Pen(Typeface.BOLD, 40, deep))
                .gap(10)
                .text(design.frontText(), new Pen(Typeface.SANS, 11.5, Palette.SOFT))
                .gap(20)
                .facts(design.frontClaims(), design.claimsPerRow(3), Footers.LABEL, Footers.VALUE));
    Footers.signatoryAndDates(sheet, Sheet.box(MARGIN, foot, width, 84));
    panel(sheet, sheet.width() - PANEL);
  }

  private static void panel(Sheet sheet, double left) {
    Palette palette = sheet.design().palette();
    double middle = left + PANEL / 2;
    sheet.fill(
        Sheet.box(left, 0, PANEL + Sheet.BLEED, sheet.height() + Sheet.BLEED), palette.brand());
    sheet.stroke(Ornaments.rosette(middle, 190, 90, 9, 18), palette.tone(0.35), 0.5);
    sheet.fill(Ornaments.disc(middle, 190, 74), Color.WHITE);
    Ornaments.emblem(
        sheet,
        middle,
        190,
        sheet.design().image(ImageKind.BADGE).isPresent() ? 53 : 64,
        palette.deep(),
        Color.WHITE);
    sheet.qrCode(middle - 44, sheet.height() - 160, 88);
    Column.fit(
        sheet,
        Sheet.box(left + 24, sheet.height() - 64, PANEL - 48, 30),
        Column.CENTRE,
        Column.START,
        column ->
            column.text(
                sheet.design().wording().scan(), new Pen(Typeface.SANS, 8.5, palette.onBrand())));
  }
}
