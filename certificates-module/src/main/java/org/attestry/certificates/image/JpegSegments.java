package org.attestry.certificates.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/**
 * The two things about a JPEG that its decoder does not tell.
 *
 * @param orientation as Exif numbers it: 1 is upright
 */
record JpegSegments(int scans, int orientation) {
  private static final int START_OF_SCAN = 0xda;
  private static final int END_OF_IMAGE = 0xd9;
  private static final int APP1 = 0xe1;
  private static final short ORIENTATION = 0x112;
  private static final String EXIF = "Exif\0\0";

  static boolean isJpeg(byte[] file) {
    return file.length > 2 && file[0] == (byte) 0xff && file[1] == (byte) 0xd8;
  }

  /** Any other file has no scans, and is upright. */
  static JpegSegments of(byte[] file) {
    int scans = 0;
    int orientation = 1;
    int at = isJpeg(file) ? 2 : file.length;
    while (at + 4 < file.length) {
      int marker = file[at] == (byte) 0xff ? file[at + 1] & 0xff : 0;
      if (marker == END_OF_IMAGE && scans > 0) {
        break;
      }
      if (!hasLength(marker)) {
        at++;
        continue;
      }
      scans += marker == START_OF_SCAN ? 1 : 0;
      if (marker == APP1 && orientation == 1) {
        orientation = orientationAt(file, at + 4);
      }
      at += 2 + (ByteBuffer.wrap(file).getShort(at + 2) & 0xffff);
    }
    return new JpegSegments(scans, orientation);
  }

  private static boolean hasLength(int marker) {
    return marker >= 0xc0 && marker != 0xff && (marker < 0xd0 || marker > END_OF_IMAGE);
  }

  /** Exif is a TIFF file, whose first directory has entries of twelve bytes. */
  private static int orientationAt(byte[] file, int start) {
    try {
      if (!new String(file, start, EXIF.length(), ISO_8859_1).equals(EXIF)) {
        return 1;
      }
      ByteBuffer tiff =
          ByteBuffer.wrap(file).slice(start + EXIF.length(), file.length - start - EXIF.length());
      tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int directory = tiff.getInt(4);
      return IntStream.range(0, Math.min(tiff.getShort(directory), 100))
          .map(index -> directory + 2 + 12 * index)
          .filter(entry -> tiff.getShort(entry) == ORIENTATION)
          .map(entry -> tiff.getShort(entry + 8))
          .findFirst()
          .orElse(1);
    } catch (IndexOutOfBoundsException damaged) {
      return 1;
    }
  }
}
