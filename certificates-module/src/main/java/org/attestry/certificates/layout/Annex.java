package org.attestry.certificates.layout;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.attestry.certificates.drawing.Page;
import org.attestry.certificates.layout.Column.Pen;
import org.attestry.certificates.type.Typeface;
import org.attestry.kernel.json.Documents;

/** The pages that hold the whole text and all claims, where the first has no room for them. */
final class Annex {
  private static final int MAX_PAGES = 12;
  static final int MAX_CHARACTERS = 2000;
  private static final double MARGIN = 56;
  private static final double TOP = 124;
  private static final Pen TEXT = new Pen(Typeface.SANS, 10, Palette.INK);

  private final Design design;
  private final double width;
  private final double height;
  private final List<Sheet> sheets = new ArrayList<>();
  private double next = Double.MAX_VALUE;

  Annex(Design design) {
    this.design = design;
    this.width = design.blankSheet().width();
    this.height = design.blankSheet().height();
  }

  List<Page> pages() {
    Wording wording = design.wording();
    if (!design.frontText().equals(wording.text())) {
      add(new Fact("", wording.text()));
    }
    if (!design.frontClaims().equals(wording.claims())) {
      wording.claims().forEach(this::add);
    }
    return sheets.stream().map(Sheet::page).toList();
  }

  /** What is beyond the last page is only on the live page, and an ellipsis says so. */
  private void add(Fact given) {
    if (sheets.size() == MAX_PAGES && next > height - MARGIN) {
      return;
    }
    var fact =
        new Fact(
            Documents.shorten(given.label(), 200),
            Documents.shorten(given.value(), MAX_CHARACTERS));
    double room = width - 2 * MARGIN;
    double needed =
        new Column(design.blankSheet(), room, Column.START, 1)
            .fact(fact, Footers.LABEL, TEXT)
            .height();
    if (next + needed > height - MARGIN && sheets.size() == MAX_PAGES) {
      Column.fit(
          sheets.get(MAX_PAGES - 1),
          Sheet.box(MARGIN, next, room, 20),
          Column.START,
          Column.START,
          column -> column.text("…", TEXT));
      next = height;
      return;
    }
    if (next + needed > height - MARGIN) {
      begin();
    }
    Sheet sheet = sheets.get(sheets.size() - 1);
    Column.fit(
        sheet,
        Sheet.box(MARGIN, next, room, height - MARGIN - next),
        Column.START,
        Column.START,
        column -> column.fact(fact, Footers.LABEL, TEXT));
    next = Math.min(next + needed + 9, height - MARGIN);
  }

  private void begin() {
    var sheet = design.blankSheet();
    Wording wording = design.wording();
    Color deep = design.palette().deep();
    Column.fit(
        sheet,
        Sheet.box(MARGIN, 44, width - 2 * MARGIN, TOP - 66),
        Column.START,
        Column.END,
        column ->
            column
                .headline(wording.details(), new Pen(Typeface.BOLD, 18, deep))
                .headline(wording.title(), TEXT)
                .headline(wording.holder(), TEXT));
    sheet.rule(MARGIN, TOP - 14, width - 2 * MARGIN, Palette.RULE);
    sheets.add(sheet);
    next = TOP;
  }
}
