package org.attestry.server.open;

import java.awt.geom.Rectangle2D;
import org.attestry.certificates.drawing.Notation;
import org.attestry.certificates.layout.QrCodes;

/** A QR code as an SVG path, in a square of so many units with its quiet margin. */
public record QrCode(int size, String path) {
  public static QrCode of(String text) {
    int size = QrCodes.size(text);
    return new QrCode(
        size,
        Notation.svgPath(
                new StringBuilder(), QrCodes.within(new Rectangle2D.Double(0, 0, size, size), text))
            .toString());
  }
}
