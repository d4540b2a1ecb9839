package org.attestry.formats.format;

/**
 * A credential's place in a status list.
 *
 * @param type such as {@code BitstringStatusListEntry}, or {@link #TOKEN_LIST}
 * @param purpose {@code revocation} or {@code suspension}; empty text in a token list
 */
public record StatusEntry(String type, String purpose, String url, int index) {
  public static final String TOKEN_LIST = "TokenStatusList";

  /** The member that marks an mdoc's entry in an envelope. Its list is asked for as a CWT. */
  public static final String IN_CBOR = "cwt";
}
