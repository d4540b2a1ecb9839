package org.attestry.certificates.layout;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** Draws QR codes. */
public final class QrCodes {
  private static final int QUIET_ZONE = 4;

  private QrCodes() {}

  /** How many units wide the text's code is, with its quiet zone. */
  public static int size(String text) {
    return modulesOf(text).getWidth() + 2 * QUIET_ZONE;
  }

  /** The dark parts of the text's code, which with its quiet zone fills the square. */
  public static Shape within(Rectangle2D square, String text) {
    ByteMatrix modules = modulesOf(text);
    int count = modules.getWidth();
    double unit = square.getWidth() / (count + 2 * QUIET_ZONE);
    var dark = new Path2D.Double();
    for (int y = 0; y < count; y++) {
      int start = 0;
      for (int x = 0; x <= count; x++) {
        if (x == count || modules.get(x, y) == 0) {
          if (x > start) {
            dark.append(
                Sheet.box(
                    square.getX() + (start + QUIET_ZONE) * unit,
                    square.getY() + (y + QUIET_ZONE) * unit,
                    (x - start) * unit,
                    unit),
                false);
          }
          start = x + 1;
        }
      }
    }
    return dark;
  }

  private static ByteMatrix modulesOf(String text) {
    try {
      return Encoder.encode(text, ErrorCorrectionLevel.M).getMatrix();
    } catch (WriterException e) {
      throw new IllegalStateException("A link always fits a QR code", e);
    }
  }
}
