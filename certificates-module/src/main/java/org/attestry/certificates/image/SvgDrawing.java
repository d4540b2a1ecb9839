package org.attestry.certificates.image;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.DocumentLimits;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.parser.XMLInput;
import com.github.weisj.jsvg.parser.resources.ResourcePolicy;
import com.github.weisj.jsvg.renderer.NullPlatformSupport;
import com.github.weisj.jsvg.view.FloatSize;
import com.github.weisj.jsvg.view.ViewBox;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;

/**
 * The program that {@link SvgProcess} runs. It replaces an SVG file with a PNG, or with the reason
 * for refusing it. It has only the JDK and JSVG, which runs no scripts and may fetch nothing.
 */
final class SvgDrawing {
  /** The JVM's own status. */
  static final int OUT_OF_MEMORY = 3;

  static final int REFUSED = 4;

  private static final DocumentLimits LIMITS = new DocumentLimits(100, 15, 50_000);

  private SvgDrawing() {}

  /** Takes the file, and the longer side in pixels. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]);
    ImageIO.setUseCache(false);
    try {
      ImageIO.write(
          draw(load(Files.readAllBytes(file)), Integer.parseInt(arguments[1])),
          "png",
          file.toFile());
    } catch (XMLStreamException
        | RuntimeException
        | StackOverflowError
        | InternalError
        | LinkageError e) {
      Files.writeString(
          file, "cannot be drawn: " + String.valueOf(e.getMessage()).replace('\n', ' '));
      System.exit(REFUSED);
    }
    System.exit(0);
  }

  private static SVGDocument load(byte[] svg) throws XMLStreamException {
    XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
    // Illustrator names its namespaces by entities, so those within the file have to be read.
    parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    parsers.setProperty("http://java.sun.com/xml/stream/properties/ignore-external-dtd", true);
    parsers.setProperty("jdk.xml.entityExpansionLimit", 2000);
    parsers.setProperty("jdk.xml.totalEntitySizeLimit", 1_000_000);
    XMLInput input = () -> parsers.createXMLEventReader(new ByteArrayInputStream(svg));
    // The loader keeps the reason for malformed XML to itself.
    XMLEventReader events = input.createReader();
    while (events.hasNext()) {
      events.nextEvent();
    }
    SVGDocument document =
        new SVGLoader()
            .load(
                input,
                null,
                LoaderContext.builder()
                    .externalResourcePolicy(ResourcePolicy.DENY_EXTERNAL)
                    .documentLimits(LIMITS)
                    .build());
    if (document == null) {
      throw new IllegalArgumentException(
          "it is no SVG document, or repeats or nests its parts too often");
    }
    return document;
  }

  private static BufferedImage draw(SVGDocument document, int side) {
    FloatSize size = document.size();
    float scale = side / Math.max(size.width, size.height);
    int width = Math.max(1, Math.round(size.width * scale));
    int height = Math.max(1, Math.round(size.height * scale));
    var pixels = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D canvas = pixels.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.scale(scale, scale);
    document.renderWithPlatform(NullPlatformSupport.INSTANCE, canvas, new ViewBox(size));
    if (Arrays.stream(pixels.getRGB(0, 0, width, height, null, 0, width))
        .allMatch(pixel -> pixel >>> 24 == 0)) {
      throw new IllegalArgumentException(
          "it shows nothing once its scripts and outside references are left out");
    }
    return pixels;
  }
}
