package org.attestry.certificates.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.weisj.jsvg.SVGDocument;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * Has an SVG drawn by a Java process of its own. A few bytes of filters, dashes or patterns can ask
 * for any amount of time and memory, and only a process can be held to a limit of both.
 */
final class SvgProcess {
  private static final int SECONDS = 10;
  private static final int MEGABYTES = 192;
  private static final Turns TURN = new Turns(1);

  private SvgProcess() {}

  /** Whether it is markup with an svg tag, in UTF-8 or UTF-16. */
  static boolean isSvg(byte[] file) {
    String text = new String(file, ISO_8859_1).replace("\0", "");
    return Pattern.compile("[\\s\\xBB-\\xFF]*+<").matcher(text).lookingAt()
        && (text.contains("<svg") || text.contains(":svg"));
  }

  static byte[] toPng(byte[] svg, int side) {
    return TURN.take(() -> throughFile(svg, side));
  }

  private static byte[] throughFile(byte[] svg, int side) {
    try {
      Path file = Files.createTempFile("image", null);
      try {
        return draw(Files.write(file, svg), side);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      throw Failure.of(Failure.Kind.UNAVAILABLE, "The server is stopping; try again shortly");
    }
  }

  private static byte[] draw(Path file, int side) throws IOException, InterruptedException {
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx" + MEGABYTES + "m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:+ExitOnOutOfMemoryError",
            "-Djava.awt.headless=true",
            "-cp",
            jarOf(SvgDrawing.class) + File.pathSeparator + jarOf(SVGDocument.class),
            SvgDrawing.class.getName(),
            file.toString(),
            String.valueOf(side));
    // It gets no secret, and none of the server's own JVM options.
    command
        .environment()
        .keySet()
        .removeIf(
            name ->
                !name.matches(
                    "(?i)PATH|HOME|LANG|LC_ALL|SystemRoot|LD_LIBRARY_PATH|FONTCONFIG_.*"));
    Process drawing =
        command
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      if (!drawing.waitFor(SECONDS, TimeUnit.SECONDS)) {
        throw tooCostly(SECONDS + " seconds");
      }
    } finally {
      drawing.destroyForcibly();
    }
    return switch (drawing.exitValue()) {
      case 0 -> Files.readAllBytes(file);
      case SvgDrawing.OUT_OF_MEMORY -> throw tooCostly(MEGABYTES + " MiB of memory");
      case SvgDrawing.REFUSED ->
          throw Failure.invalid("The SVG " + Documents.shorten(Files.readString(file), 300));
      default ->
          throw new IllegalStateException(
              "Drawing an SVG ended with status " + drawing.exitValue());
    };
  }

  private static Failure tooCostly(String limit) {
    return Failure.of(
        Failure.Kind.TOO_LARGE,
        "The SVG takes more than the limit of " + limit + " to draw; send it as a PNG");
  }

  private static Path jarOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
