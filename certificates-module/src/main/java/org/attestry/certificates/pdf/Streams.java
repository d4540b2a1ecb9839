package org.attestry.certificates.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Makes a document's streams from bytes that are compressed already, and so can be reused. */
record Streams(PDDocument document) {
  static byte[] deflate(CharSequence operators) {
    return deflate(operators.toString().getBytes(ISO_8859_1), Deflater.BEST_SPEED);
  }

  static byte[] deflate(byte[] plain, int level) {
    var packed = new ByteArrayOutputStream();
    var deflater = new Deflater(level);
    try (var out = new DeflaterOutputStream(packed, deflater, 8192)) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  COSStream ofDeflated(byte[] deflated) {
    return of(deflated, COSName.FLATE_DECODE);
  }

  COSStream of(byte[] encoded, COSName filter) {
    COSStream stream = document.getDocument().createCOSStream();
    try (OutputStream out = stream.createRawOutputStream()) {
      out.write(encoded);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    stream.setItem(COSName.FILTER, filter);
    return stream;
  }
}
