package org.attestry.certificates.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.attestry.kernel.failure.Failure;

/**
 * Finds the credential in a stranger's PDF, in one pass over its bytes.
 *
 * <p>A PDF parser follows references and unpacks whatever they lead to, with no limit of memory.
 * This looks only at how each stream begins, which also survives any program that saves the file
 * again: a stream cannot be packed inside another.
 */
public final class Attachment {
  private static final int MAX_STREAMS = 50_000;

  /** For all streams that begin like JSON, together. */
  private static final int MAX_BYTES = 4 << 20;

  /** Enough for the longest header of a deflate block, and the first character after it. */
  private static final int GLIMPSE = 512;

  private static final Pattern STREAM = Pattern.compile("(?<!end)stream(?:\r\n|\n|\r)");

  private Attachment() {}

  public static boolean isPdf(byte[] file) {
    return Pattern.compile("[\\s\\xBB-\\xFF]*+%PDF-")
        .matcher(new String(file, 0, Math.min(file.length, 1024), ISO_8859_1))
        .lookingAt();
  }

  /** The one attached JSON object that has a proof. */
  public static byte[] credentialIn(byte[] pdf) {
    String text = new String(pdf, ISO_8859_1);
    Set<String> found = new HashSet<>();
    Matcher starts = STREAM.matcher(text);
    int room = MAX_BYTES;
    int end = 0;
    for (int count = 0; end >= 0 && starts.find(end); count++) {
      end = text.indexOf("endstream", starts.end());
      String json =
          end < 0
              ? ""
              : jsonIn(ByteBuffer.wrap(pdf, starts.end(), end - starts.end()).slice(), room);
      room -= json.length();
      if (room < 0 || count >= MAX_STREAMS) {
        throw Failure.of(
            Failure.Kind.TOO_LARGE,
            "the PDF has more than the limit of %d MiB of attachments, or of %d streams"
                .formatted(MAX_BYTES >> 20, MAX_STREAMS));
      }
      if (json.contains("\"proof\"")) {
        found.add(json.strip());
      }
    }
    return only(found).getBytes(ISO_8859_1);
  }

  private static String only(Set<String> found) {
    if (found.isEmpty()) {
      throw Failure.invalid(
          "the PDF has no credential attached. A scan, a print to PDF or a password loses it, and an issuer may leave it out."
              + " Scan the certificate's QR code instead.");
    }
    if (found.size() > 1) {
      throw Failure.invalid(
          "the PDF holds " + found.size() + " different credentials. Check each one's own file.");
    }
    return found.iterator().next();
  }

  /** The stream's content if it begins with a brace, up to one byte beyond the room. */
  private static String jsonIn(ByteBuffer stream, int room) {
    if (stream.hasRemaining() && stream.get(0) == '{') {
      return ISO_8859_1.decode(stream.slice(0, Math.min(stream.remaining(), room + 1))).toString();
    }
    return inflate(stream.slice(0, Math.min(stream.remaining(), GLIMPSE)), 1).equals("{")
        ? inflate(stream, room + 1)
        : "";
  }

  /** As much as can be had, up to a limit. */
  private static String inflate(ByteBuffer stream, int limit) {
    var inflater = new Inflater();
    var plain = new StringBuilder();
    try {
      inflater.setInput(stream);
      byte[] part = new byte[Math.min(limit, 4096)];
      for (int length = 1; length > 0 && plain.length() < limit; ) {
        length = inflater.inflate(part);
        plain.append(new String(part, 0, length, ISO_8859_1));
      }
      return plain.toString();
    } catch (DataFormatException ofAnotherKind) {
      return plain.toString();
    } finally {
      inflater.end();
    }
  }
}
