package org.attestry.certificates.pdf;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.attestry.certificates.pdf.Streams.deflate;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;
import org.attestry.certificates.drawing.Notation;
import org.attestry.certificates.type.Glyph;
import org.attestry.kernel.json.Resources;

/**
 * The glyphs that a document uses of one font, embedded as a Type 3 font. That takes outlines from
 * any kind of font file, where PDFBox cannot cut down the CFF fonts that CJK text comes in. And a
 * code can stand for a whole syllable, so shaped text is copied as it was typed.
 */
final class OutlineFont {
  static final Glyph BLANK = new Glyph("blank", "", new Path2D.Float(), 0);

  private static final int CODES = 256;
  private static final int CODES_PER_RANGE = 100;
  private static final String CMAP = Resources.text(OutlineFont.class, "to-unicode.txt");
  private static final AffineTransform UPWARDS = AffineTransform.getScaleInstance(1, -1);

  /** Poppler judges the size of a Type 3 font by its first glyph, taken as half an em wide. */
  private static final Sign YARDSTICK = new Sign(BLANK, " ", 500);

  private static final Cache<String, byte[]> PROCEDURES =
      Caffeine.newBuilder().maximumSize(4000).build();

  private final String name;
  private final Map<Sign, Integer> codes = new LinkedHashMap<>(Map.of(YARDSTICK, 0));

  OutlineFont(String name) {
    this.name = name;
  }

  /** What one code draws, what it means, and how far it moves the pen. */
  record Sign(Glyph glyph, String characters, int width) {}

  boolean takes(String font, Sign sign) {
    return name.equals(font) && (codes.size() < CODES || codes.containsKey(sign));
  }

  int codeOf(Sign sign) {
    return codes.computeIfAbsent(sign, added -> codes.size());
  }

  COSDictionary toDictionary(Streams streams) {
    var procedures = new COSDictionary();
    var names = new COSArray(List.of(COSInteger.ZERO));
    var widths = new COSArray();
    var bounds = new Rectangle(0, -250, 1000, 1000);
    codes.forEach(
        (sign, code) -> {
          COSName glyph = COSName.getPDFName("s" + code);
          names.add(glyph);
          widths.add(COSInteger.get(sign.width()));
          procedures.setItem(
              glyph,
              streams.ofDeflated(
                  PROCEDURES.get(sign.glyph().id() + " " + sign.width(), any -> draw(sign))));
          Rectangle seen = sign.glyph().outline().getBounds();
          bounds.add(new Rectangle(seen.x, -seen.y - seen.height, seen.width, seen.height));
        });
    var encoding = new COSDictionary();
    encoding.setItem(COSName.DIFFERENCES, names);
    var font = new COSDictionary();
    font.setItem(COSName.TYPE, COSName.FONT);
    font.setItem(COSName.SUBTYPE, COSName.TYPE3);
    font.setName(COSName.BASE_FONT, name);
    font.setItem(COSName.FONT_DESC, descriptor());
    font.setItem(
        COSName.FONT_BBOX, new PDRectangle(bounds.x, bounds.y, bounds.width, bounds.height));
    font.setItem(COSName.FONT_MATRIX, Matrix.getScaleInstance(0.001f, 0.001f).toCOSArray());
    font.setInt(COSName.FIRST_CHAR, 0);
    font.setInt(COSName.LAST_CHAR, codes.size() - 1);
    font.setItem(COSName.WIDTHS, widths);
    font.setItem(COSName.ENCODING, encoding);
    font.setItem(COSName.CHAR_PROCS, procedures);
    font.setItem(COSName.TO_UNICODE, streams.ofDeflated(deflate(meanings())));
    return font;
  }

  private COSDictionary descriptor() {
    var descriptor = new COSDictionary();
    descriptor.setItem(COSName.TYPE, COSName.FONT_DESC);
    descriptor.setName(COSName.FONT_NAME, name);
    descriptor.setInt(COSName.FLAGS, 4);
    descriptor.setInt(COSName.ITALIC_ANGLE, 0);
    return descriptor;
  }

  private String meanings() {
    HexFormat hex = HexFormat.of();
    List<String> pairs = new ArrayList<>();
    codes.forEach(
        (sign, code) ->
            pairs.add(
                "<"
                    + hex.toHexDigits(code.byteValue())
                    + "> <"
                    + hex.formatHex(sign.characters().getBytes(UTF_16BE))
                    + ">\n"));
    var ranges = new StringBuilder();
    for (int from = 0; from < pairs.size(); from += CODES_PER_RANGE) {
      List<String> range = pairs.subList(from, Math.min(pairs.size(), from + CODES_PER_RANGE));
      ranges
          .append(range.size())
          .append(" beginbfchar\n")
          .append(String.join("", range))
          .append("endbfchar\n");
    }
    return CMAP.replace("$ranges\n", ranges);
  }

  private static byte[] draw(Sign sign) {
    Shape outline = UPWARDS.createTransformedShape(sign.glyph().outline());
    // Declared with d1, a glyph would be kept as a bitmap and snapped to whole pixels on screen.
    StringBuilder out = Notation.numbers(new StringBuilder(), sign.width(), 0).append("d0\n");
    return deflate(
        outline.getBounds().isEmpty() ? out : Notation.pdfPath(out, outline).append('f'));
  }
}
