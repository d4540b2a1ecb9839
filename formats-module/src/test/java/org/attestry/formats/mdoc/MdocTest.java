package org.attestry.formats.mdoc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.attestry.formats.mdoc.Device.REQUEST;
import static org.attestry.formats.mdoc.Device.TRUSTING;
import static org.attestry.formats.mdoc.Device.TYPE;

import com.upokecenter.cbor.CBORObject;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Duration;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.cose.Cbor;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.status.TokenStatusList;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.verify.Verdict;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MdocTest {
  private final Device device = new Device(KeyType.P_256);
  private final JsonValue mdoc = device.issue(Samples.SUBJECT);
  private final CBORObject document = device.document(mdoc, REQUEST);
  private final CBORObject items = document.get("issuerSigned").get("nameSpaces").get(TYPE);

  /** The values are those of appendix B.2.6.1 of OpenID4VP 1.0. */
  @Test
  void theTranscriptIsTheStandards() {
    var key =
        VerifyingKey.fromJwk(
            Samples.json(
                """
                {"kty": "EC", "crv": "P-256", "x": "DxiH5Q4Yx3UrukE2lWCErq8N8bqC9CHLLrAwLz5BmE0",
                 "y": "XtLM4-3h5o3HUH0MHVJV0kyq0iBlrBwlh8qEDMZ4-Pc"}
                """));
    var request =
        new Handover(
            "x509_san_dns:example.com",
            "exc7gBkxjx1rdc9udRrveKvSsJIq80avlXeLHhGwqtA",
            Optional.of(key),
            "https://example.com/response");
    assertThat(HexFormat.of().formatHex(request.transcript().EncodeToBytes()))
        .isEqualTo(
            "83f6f682714f70656e494434565048616e646f7665725820"
                + "048bc053c00442af9b8eed494cefdd9d95240d254b046b11b68013722aad38ac");
  }

  @ParameterizedTest
  @EnumSource(names = "RSA", mode = EnumSource.Mode.EXCLUDE)
  void aDeviceOnAnyCurvePresentsWhatWasIssued(KeyType type) {
    var other = new Device(type);
    Verdict verdict =
        other.verify(Device.response(other.document(other.issue(Samples.SUBJECT), REQUEST))).get(0);
    assertThat(verdict).hasToString("mdoc: valid");
    assertThat(verdict.issuer()).contains(Device.ISSUER);
    assertThat(verdict.types()).containsExactly(TYPE);
    assertThat(verdict.holder()).contains(other.key.key().didKey());
    assertThat(verdict.authorityKeyIds()).singleElement().asString().hasSize(27);
    JsonValue claims = verdict.claims().asJsonObject().get(TYPE);
    assertThat(Documents.same(claims, Members.without(Samples.SUBJECT, "id"))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.1",
        "-7",
        "1e-7",
        "-1e-400",
        "18446744073709551616",
        "-18446744073709551617",
        "0.12345678901234567890123",
        "[[], {}, \"\", null]",
        "\"2026-02-30\""
      })
  void noDigitOfAValueIsLost(String value) {
    JsonObject subject = Samples.json("{\"a\": " + value + "}");
    JsonValue claims = device.web.verify(device.issue(subject), TRUSTING).claims();
    assertThat(Documents.same(claims.asJsonObject().get(TYPE), subject)).as("%s", claims).isTrue();
  }

  @Test
  void aLicencesDatesAreTaggedAndDatesAndBytesAreReadAsText() {
    CBORObject born =
        Elements.write("org.iso.18013.5.1", "birth_date", Documents.string("1990-01-02"));
    assertThat(born.HasOneTag(1004)).isTrue();
    CBORObject values =
        CBORObject.NewArray()
            .Add(born)
            .Add(CBORObject.FromObjectAndTag(86_400, 1))
            .Add(new byte[] {-1, -2});
    assertThat(Elements.read(Cbor.read(values.EncodeToBytes(), "it", new Budget())))
        .hasToString("[\"1990-01-02\",\"1970-01-02T00:00:00Z\",\"__4\"]");
  }

  @Test
  void twoCopiesShareNoSaltAndNumberTheirElementsDifferently() {
    List<CBORObject> first = elements(mdoc);
    List<CBORObject> second = elements(device.issue(Samples.SUBJECT));
    assertThat(Stream.concat(first.stream(), second.stream()).map(it -> it.get("random")))
        .doesNotHaveDuplicates();
    assertThat(first.stream().map(it -> it.get("elementIdentifier")).toList())
        .isNotEqualTo(second.stream().map(it -> it.get("elementIdentifier")).toList());
  }

  @Test
  void itIsValidNeitherBeforeItIsSignedNorAfterItsCertificate() {
    Verdict verdict = device.web.verify(mdoc, TRUSTING);
    assertThat(verdict.validFrom()).contains(Samples.NOW);
    assertThat(verdict.validUntil()).contains(Device.LATER);
    JsonObject credential = Samples.credential(Device.SIGNER, Samples.SUBJECT);
    JsonValue later =
        device.issue(
            Samples.with(credential, "/validFrom", "\"2026-12-02T03:04:05Z\""), Optional.empty());
    assertThat(device.web.outcome(later, TRUSTING))
        .startsWith("Credential Not Yet Valid: validFrom is 2026-12-02T03:04:05");
    JsonObject over = Samples.with(credential, "/validUntil", "\"2026-11-30T00:00:00Z\"");
    assertThatThrownBy(() -> device.issue(over, Optional.empty()))
        .hasMessageContaining("can be valid from");
  }

  @Test
  void anAnswerCountsOnlyForItsOwnRequestAndDevice() {
    Stream.of(
            new Handover("x509_hash:other", "n1", Optional.empty(), REQUEST.responseUri()),
            new Handover(REQUEST.clientId(), "n2", Optional.empty(), REQUEST.responseUri()),
            new Handover(
                REQUEST.clientId(), "n1", Optional.of(Samples.P_256.key()), REQUEST.responseUri()),
            new Handover(REQUEST.clientId(), "n1", Optional.empty(), "https://other.example"))
        .forEach(
            other ->
                assertThat(device.outcome(device.document(mdoc, other)))
                    .contains("the device's signature"));
    assertThat(device.outcome(new Device(KeyType.P_256).document(mdoc, REQUEST)))
        .contains("the device's signature");
    assertThat(device.web.outcome(mdoc, TRUSTING.answering(Optional.of("n1"), Optional.empty())))
        .contains("no holder has signed");
    assertThat(
            device.web.outcome(
                Documents.string(Encodings.base64Url(Device.response(document))), TRUSTING))
        .contains("only as the answer to its request");
  }

  @Test
  void anElementMayBeWithheldButNeitherRepeatedNorAltered() {
    items.RemoveAt(0);
    assertThat(device.outcome(document)).isEqualTo("valid");
    items.Add(items.get(0));
    assertThat(device.outcome(document)).endsWith("is given twice");
    CBORObject element = CBORObject.DecodeFromBytes(items.get(0).GetByteString());
    items.set(0, Cbor.embed(element.Set("elementValue", "altered")));
    assertThat(device.outcome(document)).endsWith("is not one that the issuer signed");
  }

  @Test
  void eachDocumentIsJudgedAloneAndUnderItsSignedType() {
    CBORObject renamed = device.document(mdoc, REQUEST).Set("docType", "org.iso.18013.5.1.mDL");
    assertThat(device.verify(Device.response(renamed, document)))
        .extracting(Verdict::toString)
        .containsExactly(
            "mdoc: Invalid Proof: its docType is not the one that the issuer signed",
            "mdoc: valid");
  }

  @Test
  void withoutATrustedRootOnlyAPublishedKeyProvesTheIssuerAndNoAuthority() {
    assertThat(device.web.outcome(mdoc)).contains("not a valid chain to a root");
    device.web.with(
        "https://school.example/.well-known/jwt-vc-issuer/projects/1",
        Samples.json(
            "{\"issuer\": \"%s\", \"jwks\": {\"keys\": [%s]}}"
                .formatted(Device.ISSUER, Device.SIGNER.key().jwk())));
    assertThat(device.web.verify(mdoc)).hasToString("mdoc: valid");
    assertThat(device.web.verify(mdoc).authorityKeyIds()).isEmpty();
  }

  @Test
  void itsStatusIsReadFromACwtOfItsIssuer() {
    var list =
        new TokenStatusList(8, BitSet.valueOf(new byte[] {2}), BitSet.valueOf(new byte[] {4}));
    Duration ttl = Duration.ofMinutes(1);
    device.web.with(
        Device.LIST, list.signCwt(Device.LIST, Device.SIGNER, Samples.NOW, Device.LATER, ttl));
    assertThat(Stream.of(0, 1, 2).map(this::statusAt))
        .containsExactly("valid", "Credential Revoked", "Credential Suspended");
    device.web.with(
        Device.LIST, list.signCwt(Device.LIST, Device.SIGNER, Samples.NOW, Samples.NOW, ttl));
    assertThat(statusAt(0)).isEqualTo("Status Unknown: its status list has expired");
    device.web.with(
        Device.LIST, list.signCwt(Device.ISSUER, Device.SIGNER, Samples.NOW, Device.LATER, ttl));
    assertThat(statusAt(0)).endsWith("is not that list");
    Signer forger = SoftwareKey.generate(KeyType.P_256).certified(Device.SIGNER.certificates());
    device.web.with(Device.LIST, list.signCwt(Device.LIST, forger, Samples.NOW, Device.LATER, ttl));
    assertThat(statusAt(0)).startsWith("Status Unknown: the signature is not by a key");
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', ends too early",
    "5b7fffffffffffffff, '', ends too early",
    "9bffffffffffffffff, '', ends too early",
    "'', 81, nested deeper",
    "'', d818, nested deeper",
    "9f, a0, more work",
    "a1a0a0, '', neither a number nor a string",
    "a201000100, '', cannot be read as CBOR",
    "a000, '', cannot be read as CBOR",
    "a16673746174757314, '', reports the error 20"
  })
  void hostileCborIsRefusedBeforeItIsBuilt(String start, String repeated, String why) {
    byte[] bytes = HexFormat.of().parseHex(start + repeated.repeat(500_000));
    assertThat(device.verify(bytes))
        .singleElement()
        .asString()
        .contains("Invalid Proof")
        .contains(why);
  }

  @Test
  void noChangedByteThrowsOrChangesAClaim() {
    byte[] good = Device.response(document);
    JsonValue claims = device.verify(good).get(0).claims();
    var random = new Random(14);
    for (int at = 0; at < good.length; at++) {
      byte[] changed = good.clone();
      changed[at] ^= (byte) (1 + random.nextInt(255));
      Verdict verdict = device.verify(changed).get(0);
      assertThat(verdict.claims()).as("byte %d", at).isIn(claims, JsonValue.EMPTY_JSON_OBJECT);
    }
  }

  private String statusAt(int index) {
    JsonValue listed =
        device.issue(
            Samples.credential(Device.SIGNER, Samples.SUBJECT),
            Optional.of(TokenStatusList.entry(Device.LIST, index)));
    return device.outcome(device.document(listed, REQUEST));
  }

  private static List<CBORObject> elements(JsonValue mdoc) {
    return Device.decode(mdoc).get("nameSpaces").get(TYPE).getValues().stream()
        .map(item -> CBORObject.DecodeFromBytes(item.GetByteString()))
        .toList();
  }
}
