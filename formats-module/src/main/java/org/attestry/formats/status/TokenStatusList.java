package org.attestry.formats.status;

import com.upokecenter.cbor.CBORObject;
import jakarta.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.attestry.formats.codec.Compression;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.cose.Sign1;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Status;
import org.attestry.formats.format.StatusEntry;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.key.Signer;
import org.attestry.formats.source.DocumentSource;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The IETF's Token Status List: zlib, and the lowest bits of each byte first. */
public final class TokenStatusList {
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
    JsonObject payload =
        Documents.object()
            .add("iss", issuer)
            .add("sub", url)
            .add("iat", now.getEpochSecond())
            .add("exp", expires.getEpochSecond())
            .add("ttl", ttl.toSeconds())
            .add(
                "status_list",
                Documents.object().add("bits", bits()).add("lst", Encodings.base64Url(packed())))
            .build();
    String token = Jws.sign(StatusToken.JWT, payload, signer);
    return new Secured("application/" + StatusToken.JWT, Documents.string(token));
  }

  /** The same list as {@code application/statuslist+cwt}, which the readers of mdocs ask for. */
  public byte[] signCwt(String url, Signer signer, Instant now, Instant expires, Duration ttl) {
    CBORObject claims =
        CBORObject.NewMap()
            .Add(StatusToken.SUB, url)
            .Add(StatusToken.IAT, now.getEpochSecond())
            .Add(StatusToken.EXP, expires.getEpochSecond())
            .Add(StatusToken.TTL, ttl.toSeconds())
            .Add(
                StatusToken.STATUS_LIST,
                CBORObject.NewMap().Add("bits", bits()).Add("lst", packed()));
    return Sign1.token(StatusToken.CWT, claims, signer);
  }

  private int bits() {
    return suspended.isEmpty() ? 1 : 2;
  }

  private byte[] packed() {
    int bits = bits();
    int inByte = 8 / bits;
    byte[] bytes = new byte[(entries + inByte - 1) / inByte];
    IntStream.concat(revoked.stream(), suspended.stream())
        .forEach(
            at ->
                bytes[at / inByte] |=
                    (byte) ((revoked.get(at) ? REVOKED : SUSPENDED) << (at % inByte * bits)));
    return Compression.ZLIB.deflate(bytes);
  }

  static Status read(
      StatusEntry entry, DocumentSource.Kind form, String issuer, Examination examination) {
    int value =
        StatusToken.fetch(entry.url(), form, issuer, examination)
            .valueAt(entry.index(), examination);
    return switch (value) {
      case 0 -> Status.VALID;
      case REVOKED -> Status.REVOKED;
      case SUSPENDED -> Status.SUSPENDED;
      default ->
          throw Failure.invalid("its status is " + value + ", which only its issuer can explain");
    };
  }
}
