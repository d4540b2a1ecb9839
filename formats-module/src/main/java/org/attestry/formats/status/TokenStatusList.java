package org.attestry.formats.status;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.attestry.formats.codec.Compression;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Status;
import org.attestry.formats.format.StatusEntry;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.key.Signer;
import org.attestry.formats.model.Moments;
import org.attestry.formats.source.DocumentSource;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The IETF's Token Status List: zlib, and the lowest bits of each byte first. */
public final class TokenStatusList {
  private static final String TYPE = "statuslist+jwt";
  private static final int REVOKED = 1;
  private static final int SUSPENDED = 2;

  private final int entries;
  private final BitSet revoked;
  private final BitSet suspended;

  /** A list with one bit an entry, or two if any is suspended. Revoked outweighs suspended. */
  public TokenStatusList(int entries, BitSet revoked, BitSet suspended) {
    this.entries = Math.max(entries, Math.max(revoked.length(), suspended.length()));
    this.revoked = (BitSet) revoked.clone();
    this.suspended = (BitSet) suspended.clone();
  }

  /** A token's {@code status} claim. */
  public static JsonObject entry(String url, int index) {
    return Documents.object()
        .add("status_list", Documents.object().add("idx", index).add("uri", url))
        .build();
  }

  /**
   * Signs the list that is served at a URL.
   *
   * @param expires when this token stops counting, so it has to be signed again before then
   * @param ttl how long a verifier may keep it
   */
  public Secured sign(
      String url, String issuer, Signer signer, Instant now, Instant expires, Duration ttl) {
    int bits = suspended.isEmpty() ? 1 : 2;
    int inByte = 8 / bits;
    byte[] bytes = new byte[(entries + inByte - 1) / inByte];
    IntStream.concat(revoked.stream(), suspended.stream())
        .forEach(
            at ->
                bytes[at / inByte] |=
                    (byte) ((revoked.get(at) ? REVOKED : SUSPENDED) << (at % inByte * bits)));
    JsonObject payload =
        Documents.object()
            .add("iss", issuer)
            .add("sub", url)
            .add("iat", now.getEpochSecond())
            .add("exp", expires.getEpochSecond())
            .add("ttl", ttl.toSeconds())
            .add(
                "status_list",
                Documents.object()
                    .add("bits", bits)
                    .add("lst", Encodings.base64Url(Compression.ZLIB.deflate(bytes))))
            .build();
    return new Secured("application/" + TYPE, Documents.string(Jws.sign(TYPE, payload, signer)));
  }

  /** A list that names no issuer of its own has to be signed by the credential's. */
  static Status read(StatusEntry entry, String issuer, Examination examination) {
    byte[] fetched =
        examination.fetches().bytes(entry.url(), DocumentSource.Kind.TOKEN_STATUS_LIST);
    Jws token = Jws.parse(new String(fetched, US_ASCII).strip());
    JsonObject list = token.payload();
    if (!token.type().equals(TYPE) || !Members.text(list, "sub").equals(entry.url())) {
      throw Failure.invalid("the document at its status list's URL is not that list");
    }
    token.signer(
        Documents.findText(list, "iss").or(() -> Optional.of(issuer)),
        PublishedKeys.ASSERTION,
        examination);
    if (Documents.find(list, "exp")
        .map(end -> Moments.read(end).orElse(Instant.MIN))
        .filter(end -> !end.isAfter(examination.inquiry().now()))
        .isPresent()) {
      throw Failure.invalid("its status list has expired");
    }
    String width = Documents.find(list, "status_list", "bits").map(JsonValue::toString).orElse("");
    if (!width.matches("[1248]")) {
      throw Failure.invalid("expected its status list to have 1, 2, 4 or 8 bits an entry");
    }
    int bits = Integer.parseInt(width);
    long position = (long) entry.index() * bits;
    byte[] packed = Encodings.fromBase64Url(Members.text(list, "status_list", "lst"));
    byte[] bytes =
        BitstringStatusList.inflate(packed, position / 8, examination.fetches().budget());
    int value = (bytes[(int) (position / 8)] >> (int) (position % 8)) & ((1 << bits) - 1);
    return switch (value) {
      case 0 -> Status.VALID;
      case REVOKED -> Status.REVOKED;
      case SUSPENDED -> Status.SUSPENDED;
      default ->
          throw Failure.invalid("its status is " + value + ", which only its issuer can explain");
    };
  }
}
