package org.attestry.certificates.layout;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.certificates.drawing.Artwork;
import org.attestry.certificates.drawing.Page;
import org.attestry.certificates.type.MissingFont;
import org.attestry.certificates.type.Typeface;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.text.Language;
import org.attestry.templates.display.Display;
import org.attestry.templates.image.ImageKind;

/**
 * All that decides how one certificate looks.
 *
 * @param url of the live page, for the QR code
 */
public record Design(
    Display display,
    Language language,
    Wording wording,
    Map<ImageKind, Artwork> images,
    String url) {
  private static final int FRONT_CLAIMS = 8;
  private static final int FRONT_CLAIM_LENGTH = 120;
  private static final int FRONT_TEXT_LENGTH = 600;
  private static final int FRONT_TEXT_LINES = 8;

  /** The certificate itself. */
  public Page front() {
    Display.Layout layout = display.layout().orElse(Display.Layout.DIPLOMA);
    Sheet sheet = blankSheet();
    switch (layout) {
      case DIPLOMA -> Diploma.draw(sheet);
      case COURSE -> Course.draw(sheet);
      case BADGE -> Badge.draw(sheet);
      case CARD -> {
        warn(sheet);
        Card.draw(sheet);
      }
    }
    warn(sheet);
    return sheet.page();
  }

  /** The front, and after it whatever has no room there. */
  public List<Page> pages() {
    return Stream.concat(Stream.of(front()), new Annex(this).pages().stream()).toList();
  }

  /** A character of its texts that it cannot print, if there is one. It draws nothing. */
  public Optional<MissingFont> missingFont() {
    return wording
        .texts()
        .flatMap(text -> MissingFont.in(Documents.shorten(text, Annex.MAX_CHARACTERS)).stream())
        .findFirst();
  }

  public Palette palette() {
    return new Palette(Color.decode(display.color().orElse(Display.DEFAULT_COLOR)));
  }

  Sheet blankSheet() {
    boolean letter = display.paper().equals(Optional.of(Display.Paper.LETTER));
    double shorter = letter ? 612 : 595.28;
    double longer = letter ? 792 : 841.89;
    return switch (display.layout().orElse(Display.Layout.DIPLOMA)) {
      case DIPLOMA, COURSE -> new Sheet(longer, shorter, this);
      case CARD, BADGE -> new Sheet(shorter, longer, this);
    };
  }

  Optional<Artwork> image(ImageKind kind) {
    return Optional.ofNullable(images.get(kind));
  }

  String frontText() {
    String text = wording.text();
    return Documents.shorten(
        text.lines().count() > FRONT_TEXT_LINES ? text.replace('\n', ' ') : text,
        FRONT_TEXT_LENGTH);
  }

  List<Fact> frontClaims() {
    return wording.claims().stream()
        .filter(
            claim ->
                claim.label().length() + claim.value().length() <= FRONT_CLAIM_LENGTH
                    && claim.value().lines().count() <= 2)
        .limit(FRONT_CLAIMS)
        .toList();
  }

  /** So that rows are about equally full, and a few claims do not drift apart. */
  int claimsPerRow(int most) {
    int count = frontClaims().size();
    return count == 4 && most == 3 ? 4 : count > most && count <= 6 ? 3 : most;
  }

  /** A red band across the top of the view. */
  private void warn(Sheet sheet) {
    if (!wording.warning().isEmpty()) {
      Shape view = sheet.view();
      Rectangle2D bounds = view.getBounds2D();
      double height = Math.min(bounds.getWidth(), bounds.getHeight()) / 16;
      Rectangle2D top = Sheet.box(bounds.getX(), bounds.getY(), bounds.getWidth(), height);
      var band = new Area(top);
      band.intersect(new Area(view));
      sheet.fill(band, Palette.ALARM);
      Column.fit(
          sheet,
          top,
          Column.CENTRE,
          Column.CENTRE,
          column ->
              column.text(
                  wording.warning(), new Column.Pen(Typeface.BOLD, 0.45 * height, Color.WHITE)));
    }
  }
}
