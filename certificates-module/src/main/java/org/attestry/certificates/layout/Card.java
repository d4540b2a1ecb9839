package org.attestry.certificates.layout;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.certificates.layout.Column.Pen;
import org.attestry.certificates.type.Typeface;
import org.attestry.templates.image.ImageKind;

/** A letter, with a card of a bank card's size to cut out. A screen shows the card alone. */
final class Card {
  private static final double WIDTH = 242.65;
  private static final double HEIGHT = 153.01;
  private static final double CORNER = 18;
  private static final double HEAD = 38;
  private static final double MARGIN = 64;

  private Card() {}

  static void draw(Sheet sheet) {
    double x = (sheet.width() - WIDTH) / 2;
    double y = sheet.height() - HEIGHT - 56;
    letter(sheet, y - 66);
    sheet.fill(
        Sheet.box(0, y - 48, sheet.width() + Sheet.BLEED, sheet.height()),
        sheet.design().palette().tint(0.92));
    Shape card = new RoundRectangle2D.Double(x, y, WIDTH, HEIGHT, CORNER, CORNER);
    sheet.stroke(card, Palette.RULE, 1);
    cuttingMarks(sheet, x, y);
    sheet.narrowView(card);
    ground(sheet, card, x, y);
    face(sheet, x, y);
  }

  private static void letter(Sheet sheet, double bottom) {
    Design design = sheet.design();
    Wording wording = design.wording();
    Color deep = design.palette().deep();
    double width = sheet.width() - 2 * MARGIN;
    Masthead.draw(sheet, Sheet.box(MARGIN, 56, width, 44), 14, Palette.INK);
    Column.fill(
        sheet,
        Sheet.box(MARGIN, 124, width, bottom - 240),
        Column.START,
        Column.CENTRE,
        column ->
            column
                .headline(wording.heading(), new Pen(Typeface.BOLD, 12, deep))
                .gap(3)
                .headline(wording.title(), new Pen(Typeface.BOLD, 24, Palette.INK))
                .gap(20)
                .text(wording.lead(), new Pen(Typeface.SANS, 11, Palette.SOFT))
                .headline(wording.holder(), new Pen(Typeface.BOLD, 30, deep))
                .gap(8)
                .text(design.frontText(), new Pen(Typeface.SANS, 11, Palette.SOFT))
                .gap(18)
                .facts(design.frontClaims(), design.claimsPerRow(3), Footers.LABEL, Footers.VALUE));
    Footers.signatoryAndDates(sheet, Sheet.box(MARGIN, bottom - 106, width, 84));
  }

  private static void cuttingMarks(Sheet sheet, double x, double y) {
    for (int corner = 0; corner < 4; corner++) {
      double outX = corner % 2 == 0 ? -1 : 1;
      double outY = corner < 2 ? -1 : 1;
      double atX = x + (outX + 1) * WIDTH / 2;
      double atY = y + (outY + 1) * HEIGHT / 2;
      sheet.stroke(new Line2D.Double(atX + 6 * outX, atY, atX + 18 * outX, atY), Palette.SOFT, 0.4);
      sheet.stroke(new Line2D.Double(atX, atY + 6 * outY, atX, atY + 18 * outY), Palette.SOFT, 0.4);
    }
  }

  private static void ground(Sheet sheet, Shape card, double x, double y) {
    Palette palette = sheet.design().palette();
    sheet.fill(card, Color.WHITE);
    var body = new Area(card);
    body.subtract(new Area(Sheet.box(x - 1, y - 1, WIDTH + 2, HEAD + 1)));
    sheet.fill(body, palette.brand());
    sheet
        .design()
        .image(ImageKind.BACKGROUND)
        .ifPresent(
            image -> {
              sheet.cover(image, body);
              sheet.fill(body, Palette.veil(palette.brand(), 0.8));
            });
    for (int radius = 84; radius <= 140; radius += 28) {
      var sheen = new Area(Ornaments.disc(x + WIDTH - 6, y + HEIGHT + 4, radius));
      sheen.intersect(body);
      sheet.fill(sheen, Palette.veil(palette.onBrand(), 0.05));
    }
  }

  private static void face(Sheet sheet, double x, double y) {
    Design design = sheet.design();
    Wording wording = design.wording();
    Palette palette = design.palette();
    var label = new Pen(Typeface.SANS, 5.2, palette.tone(0.85));
    var value = new Pen(Typeface.BOLD, 6.4, palette.onBrand());
    double belowWarning = wording.warning().isEmpty() ? 0 : 5;
    Masthead.draw(
        sheet, Sheet.box(x + 13, y + 8 + belowWarning, WIDTH - 60, HEAD - 16), 8.5, Palette.INK);
    Ornaments.emblem(
        sheet, x + WIDTH - 26, y + HEAD / 2 + belowWarning, 12, palette.deep(), Color.WHITE);
    Column.fit(
        sheet,
        Sheet.box(x + 13, y + HEAD + 6, WIDTH - 26, 45),
        Column.START,
        Column.CENTRE,
        column ->
            column
                .headline(wording.heading(), label)
                .headline(wording.title(), new Pen(Typeface.SANS, 8.5, palette.onBrand()))
                .gap(1)
                .headline(wording.holder(), new Pen(Typeface.BOLD, 17, palette.onBrand())));
    List<Fact> facts =
        Stream.concat(
                design.frontClaims().stream()
                    .filter(claim -> claim.value().length() <= 24)
                    .limit(2),
                wording.dates().stream())
            .toList();
    Column.fit(
        sheet,
        Sheet.box(x + 13, y + HEIGHT - 60, WIDTH - 88, 49),
        Column.START,
        Column.END,
        column -> column.facts(facts, 2, label, value));
    sheet.qrCode(x + WIDTH - 64, y + HEIGHT - 63, 52);
  }
}
