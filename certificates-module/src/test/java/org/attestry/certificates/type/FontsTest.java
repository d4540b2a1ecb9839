package org.attestry.certificates.type;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FontsTest {
  /** Java looks for the machine's fonts only once, so this runs in a process of its own. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      System.out.println(MissingFont.in("Zoë Ελένη Жанна 山").map(MissingFont::message).orElse(""));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aMachineWithNoFontsHasLatinGreekAndCyrillicAndNamesWhatElseItLacks(@TempDir Path home)
      throws IOException {
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.awt.headless=true",
            "-Duser.home=" + home,
            "-cp",
            System.getProperty("java.class.path"),
            Probe.class.getName());
    command
        .environment()
        .put(
            "FONTCONFIG_FILE",
            Files.writeString(home.resolve("fonts.conf"), "<fontconfig/>").toString());
    assertThat(
            new String(
                command.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8))
        .contains("no font for the Han script (U+5C71)");
  }
}
