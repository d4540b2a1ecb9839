package org.attestry.certificates.drawing;

import static org.attestry.certificates.drawing.Notation.numbers;
import static org.attestry.certificates.drawing.Notation.svgPath;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.attestry.certificates.type.Glyph;
import org.attestry.certificates.type.Line;

/**
 * A page's view as an SVG, to stand inside an HTML page. Text becomes outlines, so it looks as it
 * does in print. A line for which the server lacks a font is left to the browser's fonts.
 */
public final class SvgPainter {
  private final StringBuilder out = new StringBuilder();
  private final Map<String, Glyph> glyphs = new LinkedHashMap<>();

  private SvgPainter() {}

  /** The label is what a screen reader says for it. */
  public static String paint(Page page, String label) {
    var painter = new SvgPainter();
    StringBuilder out = painter.out;
    Rectangle2D view = page.view().getBounds2D();
    out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"")
        .append(escaped(label));
    numbers(
            out.append("\" viewBox=\""),
            view.getX(),
            view.getY(),
            view.getWidth(),
            view.getHeight())
        .append("\">");
    painter.clip(page.view());
    page.inView().forEach(painter::paint);
    out.append("</g><defs>");
    painter.glyphs.forEach(
        (id, glyph) ->
            svgPath(out.append("<path id=\"").append(id).append("\" d=\""), glyph.outline())
                .append("\"/>"));
    return out.append("</defs></svg>").toString();
  }

  private void paint(Mark mark) {
    if (mark instanceof Mark.Fill fill) {
      svgPath(out.append("<path d=\""), fill.shape())
          .append("\" fill=\"")
          .append(hex(fill.colour()))
          .append("\"/>");
    } else if (mark instanceof Mark.Stroke stroke) {
      svgPath(out.append("<path d=\""), stroke.shape())
          .append("\" fill=\"none\" stroke=\"")
          .append(hex(stroke.colour()));
      out.append("\" stroke-width=\"").append((float) stroke.width()).append("\"/>");
    } else if (mark instanceof Mark.Text text && text.line().lacksFont()) {
      paintWithBrowsersFonts(text);
    } else if (mark instanceof Mark.Text text) {
      paint(text);
    } else if (mark instanceof Mark.Picture picture) {
      paint(picture);
    }
  }

  private void paint(Mark.Text text) {
    out.append("<g fill=\"").append(hex(text.colour())).append("\" transform=\"translate(");
    numbers(out, text.left(), text.y())
        .append(")scale(")
        .append((float) (text.size() / 1000))
        .append(")\">");
    for (Line.Cluster cluster : text.line().clusters()) {
      glyphs.put(cluster.glyph().id(), cluster.glyph());
      out.append("<use href=\"#")
          .append(cluster.glyph().id())
          .append("\" x=\"")
          .append(Math.round(cluster.x()))
          .append("\"/>");
    }
    out.append("</g>");
  }

  private void paintWithBrowsersFonts(Mark.Text text) {
    String anchor = List.of("start", "middle", "end").get((int) (2 * text.anchor()));
    out.append(
        "<text x=\"%s\" y=\"%s\" font-size=\"%s\" fill=\"%s\" direction=\"ltr\" text-anchor=\"%s\">&#x2068;%s&#x2069;</text>"
            .formatted(
                (float) text.x(),
                (float) text.y(),
                (float) text.size(),
                hex(text.colour()),
                anchor,
                escaped(text.line().text())));
  }

  private void paint(Mark.Picture picture) {
    Rectangle2D box = picture.box();
    clip(picture.window());
    out.append(
        "<image x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" preserveAspectRatio=\"none\" href=\"%s\"/></g>"
            .formatted(
                (float) box.getX(),
                (float) box.getY(),
                (float) box.getWidth(),
                (float) box.getHeight(),
                escaped(picture.artwork().address())));
  }

  /** Opens a group. Ids come from what they name, so several drawings can share a page. */
  private void clip(Shape window) {
    String path = svgPath(new StringBuilder(), window).toString();
    String id = "w" + HexFormat.of().toHexDigits(path.hashCode());
    out.append(
        "<clipPath id=\"%s\"><path d=\"%s\"/></clipPath><g clip-path=\"url(#%s)\">"
            .formatted(id, path, id));
  }

  private static String hex(Color colour) {
    return "#" + HexFormat.of().toHexDigits(Integer.rotateLeft(colour.getRGB(), 8));
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
