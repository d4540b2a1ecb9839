package org.attestry.issuance.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import org.attestry.identity.ethereum.Keccak;

/** A signed status list, as it is served. */
public final class Published {
  private final String mediaType;
  private final byte[] bytes;
  private final String tag;

  public Published(String mediaType, String text) {
    this(mediaType, text.getBytes(UTF_8));
  }

  public Published(String mediaType, byte[] bytes) {
    this.mediaType = mediaType;
    this.bytes = bytes.clone();
    this.tag = HexFormat.of().formatHex(Keccak.of(bytes), 0, 16);
  }

  public String mediaType() {
    return mediaType;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /** Changes whenever the bytes do. */
  public String tag() {
    return tag;
  }

  int size() {
    return bytes.length;
  }
}
