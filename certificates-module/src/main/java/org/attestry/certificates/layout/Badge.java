package org.attestry.certificates.layout;

import java.awt.Color;
import org.attestry.certificates.layout.Column.Pen;
import org.attestry.certificates.type.Typeface;
import org.attestry.templates.image.ImageKind;

/** Upright, with the badge large on a band of the issuer's colour. */
final class Badge {
  private static final double BAND = 190;

  private Badge() {}

  static void draw(Sheet sheet) {
    Design design = sheet.design();
    Wording wording = design.wording();
    Palette palette = design.palette();
    double middle = sheet.width() / 2;
    if (!Backgrounds.cover(sheet, Color.WHITE, sheet.width())) {
      band(sheet, palette);
    }
    sheet.fill(Ornaments.disc(middle, BAND, 112), Color.WHITE);
    Ornaments.emblem(
        sheet,
        middle,
        BAND,
        design.image(ImageKind.BADGE).isPresent() ? 82 : 98,
        palette.deep(),
        Color.WHITE);
    double foot = sheet.height() - 136;
    // Where nobody signs, the issuer's name stands at the foot already.
    String issuer = design.display().signatory().isPresent() ? wording.issuer() : "";
    Column.fill(
        sheet,
        Sheet.box(64, BAND + 120, sheet.width() - 128, foot - BAND - 136),
        Column.CENTRE,
        0.4,
        column ->
            column
                .headline(wording.heading(), new Pen(Typeface.BOLD, 13, palette.deep()))
                .gap(4)
                .headline(wording.title(), new Pen(Typeface.BOLD, 30, Palette.INK))
                .gap(22)
                .text(wording.lead(), new Pen(Typeface.SANS, 11, Palette.SOFT))
                .headline(wording.holder(), new Pen(Typeface.SERIF, 44, palette.deep()))
                .gap(8)
                .text(design.frontText(), new Pen(Typeface.SANS, 11.5, Palette.SOFT))
                .gap(18)
                .facts(design.frontClaims(), design.claimsPerRow(3), Footers.LABEL, Footers.VALUE)
                .gap(26)
                .picture(design.image(ImageKind.LOGO), 140, 36, 5)
                .headline(issuer, new Pen(Typeface.BOLD, 13, Palette.INK)));
    Footers.codeAndDates(sheet, Sheet.box(50, foot + 6, 250, 80), Footers.VALUE);
    Footers.signatory(
        sheet, Sheet.box(sheet.width() - 236, foot - 4, 180, 86), Column.END, Footers.VALUE);
  }

  private static void band(Sheet sheet, Palette palette) {
    double middle = sheet.width() / 2;
    double across = sheet.width() + Sheet.BLEED;
    sheet.fill(Sheet.box(0, 0, across, BAND), palette.brand());
    for (int ring = 0; ring < 4; ring++) {
      sheet.stroke(
          Ornaments.rosette(middle, BAND, 140 + 58 * ring, 16, 16 + 6 * ring),
          palette.tone(0.3 - 0.06 * ring),
          0.5);
    }
    sheet.fill(
        Sheet.box(-Sheet.BLEED, BAND, across + Sheet.BLEED, sheet.height() - BAND), Color.WHITE);
    sheet.fill(Sheet.box(0, sheet.height() - 12, across, 12 + Sheet.BLEED), palette.brand());
  }
}
