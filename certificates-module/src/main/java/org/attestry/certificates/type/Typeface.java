package org.attestry.certificates.type;

import static java.util.Objects.requireNonNull;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;

/** The faces that come with the server. Each has Latin, Greek and Cyrillic. */
public enum Typeface {
  SERIF("EBGaramond12-Regular.otf"),
  ITALIC("EBGaramond12-Italic.otf"),
  SANS("Inter-Regular.otf"),
  BOLD("Inter-SemiBold.otf");

  private final String file;

  Typeface(String file) {
    this.file = file;
  }

  public boolean hasSerifs() {
    return this == SERIF || this == ITALIC;
  }

  Font load() throws IOException, FontFormatException {
    try (InputStream font = requireNonNull(Typeface.class.getResourceAsStream(file), file)) {
      return Font.createFont(Font.TRUETYPE_FONT, font);
    }
  }
}
