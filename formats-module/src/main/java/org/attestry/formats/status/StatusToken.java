package org.attestry.formats.status;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.Optional;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.cose.Cbor;
import org.attestry.formats.cose.Sign1;
import org.attestry.formats.format.Examination;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.model.Moments;
import org.attestry.formats.source.DocumentSource;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** A Token Status List as it is served, in a JWT or a CWT, once its signature has passed. */
final class StatusToken {
  static final String JWT = "statuslist+jwt";
  static final String CWT = "application/statuslist+cwt";

  // The numbers of a CWT's claims.
  static final int SUB = 2;
  static final int EXP = 4;
  static final int IAT = 6;
  static final int STATUS_LIST = 65533;
  static final int TTL = 65534;

  private final Optional<JsonValue> expires;
  private final String bits;
  private final byte[] packed;

  private StatusToken(Optional<JsonValue> expires, String bits, byte[] packed) {
    this.expires = expires;
    this.bits = bits;
    this.packed = packed;
  }

  /**
   * Asks for one form, and reads whichever comes. A list that names no issuer of its own has to be
   * signed by the credential's.
   */
  static StatusToken fetch(
      String url, DocumentSource.Kind form, String issuer, Examination examination) {
    byte[] fetched = examination.fetches().bytes(url, form);
    // A CWT starts with a tag or a list, and neither is ASCII.
    return fetched.length > 0 && fetched[0] < 0
        ? fromCwt(fetched, url, issuer, examination)
        : fromJwt(fetched, url, issuer, examination);
  }

  /** The number at an index. */
  int valueAt(int index, Examination examination) {
    if (expires
        .map(end -> Moments.read(end).orElse(Instant.MIN))
        .filter(end -> !end.isAfter(examination.inquiry().now()))
        .isPresent()) {
      throw Failure.invalid("its status list has expired");
    }
    if (!bits.matches("[1248]")) {
      throw Failure.invalid("expected its status list to have 1, 2, 4 or 8 bits an entry");
    }
    int width = Integer.parseInt(bits);
    long position = (long) index * width;
    byte[] bytes =
        BitstringStatusList.inflate(packed, position / 8, examination.fetches().budget());
    return (bytes[(int) (position / 8)] >> (int) (position % 8)) & ((1 << width) - 1);
  }

  private static StatusToken fromJwt(
      byte[] fetched, String url, String issuer, Examination examination) {
    Jws token = Jws.parse(new String(fetched, US_ASCII).strip());
    JsonObject list = token.payload();
    if (!token.type().equals(JWT) || !Members.text(list, "sub").equals(url)) {
      throw otherDocument();
    }
    token.signer(
        Documents.findText(list, "iss").or(() -> Optional.of(issuer)),
        PublishedKeys.ASSERTION,
        examination);
    return new StatusToken(
        Documents.find(list, "exp"),
        Documents.find(list, "status_list", "bits").map(JsonValue::toString).orElse(""),
        Encodings.fromBase64Url(Members.text(list, "status_list", "lst")));
  }

  private static StatusToken fromCwt(
      byte[] fetched, String url, String issuer, Examination examination) {
    var token = new Sign1(Cbor.read(fetched, "its status list", examination.fetches().budget()));
    Cbor claims = token.payload("its status list");
    if (!token.type().equals(CWT) || !claims.get(SUB, "sub").text().equals(url)) {
      throw otherDocument();
    }
    token.signer(issuer, examination);
    Cbor list = claims.get(STATUS_LIST, "status_list");
    return new StatusToken(
        claims.find(EXP, "exp").map(end -> Documents.number(end.decimal())),
        Integer.toString(list.get("bits").number()),
        list.get("lst").bytes());
  }

  private static Failure otherDocument() {
    return Failure.invalid("the document at its status list's URL is not that list");
  }
}
