package org.attestry.identity.ethereum;

import java.util.HexFormat;
import java.util.Optional;

/** Bytes as {@code 0x} and two hex digits each. */
public final class Hex {
  private Hex() {}

  public static String of(byte[] bytes) {
    return "0x" + HexFormat.of().formatHex(bytes);
  }

  public static Optional<byte[]> parse(String text) {
    boolean wellFormed =
        text.startsWith("0x")
            && text.length() % 2 == 0
            && text.chars().skip(2).allMatch(HexFormat::isHexDigit);
    return wellFormed
        ? Optional.of(HexFormat.of().parseHex(text, 2, text.length()))
        : Optional.empty();
  }
}
