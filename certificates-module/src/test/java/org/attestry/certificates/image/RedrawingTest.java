package org.attestry.certificates.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.attestry.kernel.failure.Failure;
import org.attestry.templates.image.ImageKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedrawingTest {
  private static final String SVG =
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 20 10'>%s</svg>";

  /** Red on the left and blue on the right. */
  private static byte[] file(String format, int width, int height) throws IOException {
    var pixels = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = pixels.createGraphics();
    canvas.setColor(Color.RED);
    canvas.fillRect(0, 0, width, height);
    canvas.setColor(Color.BLUE);
    canvas.fillRect(width / 2, 0, width, height);
    var out = new ByteArrayOutputStream();
    ImageIO.write(pixels, format, out);
    return out.toByteArray();
  }

  private static byte[] withSegments(byte[] jpeg, int at, String hex) {
    byte[] added = HexFormat.of().parseHex(hex);
    return ByteBuffer.allocate(jpeg.length + added.length)
        .put(jpeg, 0, at)
        .put(added)
        .put(jpeg, at, jpeg.length - at)
        .array();
  }

  private static Raster redrawn(byte[] file, ImageKind kind) {
    return Redrawing.of(new ByteArrayInputStream(file), kind);
  }

  private static void assertRefused(byte[] file, String reason) {
    assertThatThrownBy(() -> redrawn(file, ImageKind.LOGO))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aPhotoIsTurnedUprightAndLosesItsCameraData() throws IOException {
    String camera = HexFormat.of().formatHex("GPS Leica".getBytes(UTF_8));
    String turnedRight =
        "ffe1002b457869660000"
            + "4d4d002a00000008"
            + "0001"
            + "011200030000000100060000"
            + "00000000";
    Raster upright =
        redrawn(withSegments(file("jpeg", 64, 32), 20, turnedRight + camera), ImageKind.BACKGROUND);
    assertThat(List.of(upright.mediaType(), upright.width(), upright.height()))
        .containsExactly("image/jpeg", 32, 64);
    assertThat(new Color(upright.pixels().getRGB(16, 4)).getRed()).isGreaterThan(240);
    assertThat(new Color(upright.pixels().getRGB(16, 60)).getBlue()).isGreaterThan(240);
    assertThat(new String(upright.content(), ISO_8859_1)).doesNotContain("Exif", "Leica");
  }

  @Test
  void aLargeImageShrinksToWhatPrintNeeds() throws IOException {
    Raster logo = redrawn(file("png", 3000, 300), ImageKind.LOGO);
    assertThat(List.of(logo.width(), logo.height())).containsExactly(720, 72);
  }

  @Test
  void aBombIsRefusedByItsHeader() throws IOException {
    ByteBuffer png = ByteBuffer.wrap(file("png", 8, 8)).putInt(16, 19_000).putInt(20, 19_000);
    var checksum = new CRC32();
    checksum.update(png.array(), 12, 17);
    assertRefused(
        png.putInt(29, (int) checksum.getValue()).array(), "would unpack to 19000 by 19000 pixels");
    byte[] jpeg = file("jpeg", 8, 8);
    assertRefused(
        withSegments(jpeg, jpeg.length - 2, "ffda0008010100003f0000".repeat(50)),
        "progressive scans");
  }

  @Test
  void whatIsNoWholeImageIsRefusedWithTheReason() throws IOException {
    assertRefused(new byte[0], "is empty");
    assertRefused(new byte[Redrawing.MAX_BYTES + 1], "limit of 5 MiB");
    assertRefused(file("gif", 8, 8), "in the format GIF");
    assertRefused("<html>logo</html>".getBytes(UTF_8), "Expected a PNG, JPEG or SVG");
    for (String format : List.of("png", "jpeg")) {
      byte[] whole = file(format, 400, 400);
      assertRefused(Arrays.copyOf(whole, whole.length * 2 / 3), "cut short");
    }
  }

  @Test
  void anSvgBecomesPixelsWithoutWhatItRefersTo(@TempDir Path folder) throws IOException {
    URI outside = Files.write(folder.resolve("outside.png"), file("png", 8, 8)).toUri();
    String parts =
        "<script>alert(1)</script><rect width='10' height='10' fill='lime'/><image x='10' width='10' height='10' href='"
            + outside
            + "'/>";
    BufferedImage pixels = redrawn(SVG.formatted(parts).getBytes(UTF_8), ImageKind.BADGE).pixels();
    assertThat(
            List.of(
                pixels.getWidth(),
                pixels.getHeight(),
                pixels.getRGB(100, 100),
                pixels.getRGB(600, 100)))
        .containsExactly(720, 360, Color.GREEN.getRGB(), 0);
  }

  @Test
  void anSvgThatExpandsWithoutEndIsRefused() {
    String entities =
        IntStream.range(1, 10)
            .mapToObj(n -> "<!ENTITY e%d '%s'>".formatted(n, ("&e" + (n - 1) + ";").repeat(10)))
            .collect(Collectors.joining());
    assertRefused(
        ("<!DOCTYPE svg [<!ENTITY e0 'ha'>" + entities + "]>" + SVG.formatted("<text>&e9;</text>"))
            .getBytes(UTF_8),
        "entity expansions");
  }
}
