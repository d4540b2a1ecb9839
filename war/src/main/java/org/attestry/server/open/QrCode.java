package org.attestry.server.open;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;

/** A QR code as an SVG path, in a square of so many units with its quiet margin. */
public record QrCode(int size, String path) {
  private static final int MARGIN = 4;

  public static QrCode of(String text) {
    try {
      ByteMatrix modules = Encoder.encode(text, ErrorCorrectionLevel.M).getMatrix();
      var path = new StringBuilder();
      for (int y = 0; y < modules.getHeight(); y++) {
        for (int x = 0; x < modules.getWidth(); x++) {
          if (modules.get(x, y) == 1) {
            path.append('M').append(x + MARGIN).append(' ').append(y + MARGIN).append("h1v1h-1z");
          }
        }
      }
      return new QrCode(modules.getWidth() + 2 * MARGIN, path.toString());
    } catch (WriterException e) {
      throw new IllegalStateException("A link always fits a QR code", e);
    }
  }
}
