package org.attestry.certificates.pdf;

import static org.attestry.certificates.drawing.Notation.numbers;
import static org.attestry.certificates.drawing.Notation.pdfPath;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.action.PDActionURI;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationLink;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDBorderStyleDictionary;
import org.attestry.certificates.drawing.Mark;
import org.attestry.certificates.drawing.Page;
import org.attestry.certificates.type.Glyph;
import org.attestry.certificates.type.Line;

/** Paints pages into a document. They share its fonts and images. */
final class PdfPainter {
  private final Streams streams;
  private final List<OutlineFont> fonts = new ArrayList<>();
  private final COSDictionary resources = new COSDictionary();
  private final StringBuilder out = new StringBuilder(1 << 16);

  private PdfPainter(Streams streams) {
    this.streams = streams;
  }

  static void paint(List<Page> pages, Streams streams) {
    var painter = new PdfPainter(streams);
    pages.forEach(page -> streams.document().addPage(painter.paint(page)));
    for (int index = 0; index < painter.fonts.size(); index++) {
      painter
          .resources(COSName.FONT)
          .setItem("F" + index, painter.fonts.get(index).toDictionary(streams));
    }
  }

  private PDPage paint(Page page) {
    out.setLength(0);
    numbers(out, 1, 0, 0, -1, 0, page.height()).append("cm\n");
    List<PDAnnotation> links = new ArrayList<>();
    for (Mark mark : page.marks()) {
      out.append("q\n");
      if (mark instanceof Mark.Fill fill) {
        paint(fill);
      } else if (mark instanceof Mark.Stroke stroke) {
        numbers(colour(stroke.colour()).append("RG "), stroke.width()).append("w\n");
        pdfPath(out, stroke.shape()).append("S\n");
      } else if (mark instanceof Mark.Text text) {
        paint(text);
      } else if (mark instanceof Mark.Picture picture) {
        paint(picture);
      } else if (mark instanceof Mark.Link link) {
        links.add(annotation(link, page));
      }
      out.append("Q\n");
    }
    var sheet = new PDPage(new PDRectangle((float) page.width(), (float) page.height()));
    sheet.getCOSObject().setItem(COSName.RESOURCES, resources);
    sheet.getCOSObject().setItem(COSName.CONTENTS, streams.ofDeflated(Streams.deflate(out)));
    sheet.setAnnotations(links);
    return sheet;
  }

  private void paint(Mark.Fill fill) {
    int alpha = fill.colour().getAlpha();
    if (alpha < 255) {
      var state = new COSDictionary();
      state.setFloat(COSName.CA_NS, alpha / 255f);
      resources(COSName.EXT_G_STATE).setItem("A" + alpha, state);
      out.append("/A").append(alpha).append(" gs ");
    }
    pdfPath(colour(fill.colour()).append("rg\n"), fill.shape()).append("f\n");
  }

  private void paint(Mark.Picture picture) {
    String name = "I" + picture.artwork().raster().version();
    if (!resources(COSName.XOBJECT).containsKey(name)) {
      resources(COSName.XOBJECT).setItem(name, PdfImages.of(picture.artwork().raster(), streams));
    }
    Rectangle2D box = picture.box();
    pdfPath(out, picture.window()).append("W n\n");
    numbers(out, box.getWidth(), 0, 0, -box.getHeight(), box.getX(), box.getMaxY())
        .append("cm /")
        .append(name)
        .append(" Do\n");
  }

  private void paint(Mark.Text text) {
    numbers(colour(text.colour()).append("rg BT "), 1, 0, 0, -1, text.left(), text.y())
        .append("Tm\n");
    int current = -1;
    long pen = 0;
    for (Line.Cluster cluster : text.line().clusters()) {
      long gap = Math.round(cluster.x()) - pen;
      for (OutlineFont.Sign sign : signsOf(cluster)) {
        int font = fontFor(cluster.glyph().font(), sign);
        if (font != current) {
          numbers(out.append(current < 0 ? "/F" : "] TJ /F").append(font).append(' '), text.size())
              .append("Tf [");
          current = font;
        }
        out.append(gap == 0 ? "" : String.valueOf(-gap));
        out.append('<')
            .append(HexFormat.of().toHexDigits((byte) fonts.get(font).codeOf(sign)))
            .append('>');
        pen += gap + sign.width();
        gap = 0;
      }
    }
    out.append(current < 0 ? "ET\n" : "] TJ ET\n");
  }

  /**
   * Readers reverse right-to-left text character by character, which would garble a ligature. So
   * each of its characters gets a code, and the first of these draws it.
   */
  private static List<OutlineFont.Sign> signsOf(Line.Cluster cluster) {
    Glyph glyph = cluster.glyph();
    if (!cluster.rightToLeft()) {
      return List.of(
          new OutlineFont.Sign(glyph, cluster.characters(), (int) Math.round(glyph.advance())));
    }
    int[] seen = new StringBuilder(cluster.characters()).reverse().codePoints().toArray();
    int share = (int) Math.round(glyph.advance() / seen.length);
    return IntStream.range(0, seen.length)
        .mapToObj(
            index ->
                new OutlineFont.Sign(
                    index == 0 ? glyph : OutlineFont.BLANK, Character.toString(seen[index]), share))
        .toList();
  }

  private int fontFor(String name, OutlineFont.Sign sign) {
    for (int index = 0; index < fonts.size(); index++) {
      if (fonts.get(index).takes(name, sign)) {
        return index;
      }
    }
    fonts.add(new OutlineFont(name));
    return fonts.size() - 1;
  }

  private StringBuilder colour(Color colour) {
    for (float part : colour.getRGBColorComponents(null)) {
      out.append(Math.round(part * 1000) / 1000f).append(' ');
    }
    return out;
  }

  private COSDictionary resources(COSName kind) {
    if (!resources.containsKey(kind)) {
      resources.setItem(kind, new COSDictionary());
    }
    return resources.getCOSDictionary(kind);
  }

  private static PDAnnotation annotation(Mark.Link link, Page page) {
    Rectangle2D box = link.box();
    var action = new PDActionURI();
    action.setURI(link.url());
    var border = new PDBorderStyleDictionary();
    border.setWidth(0);
    var annotation = new PDAnnotationLink();
    annotation.setAction(action);
    annotation.setBorderStyle(border);
    annotation.setRectangle(
        new PDRectangle(
            (float) box.getX(),
            (float) (page.height() - box.getMaxY()),
            (float) box.getWidth(),
            (float) box.getHeight()));
    return annotation;
  }
}
