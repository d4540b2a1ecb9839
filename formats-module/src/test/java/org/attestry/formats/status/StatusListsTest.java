package org.attestry.formats.status;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.attestry.formats.codec.Compression;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.format.Status;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.sdjwt.SdJwtVc;
import org.attestry.formats.testing.Rendition;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StatusListsTest {
  private static final String URL = "https://a.example/list";
  private static final String ISSUER = Samples.P_256.key().didKey();

  private static BitSet set(int... indexes) {
    var set = new BitSet();
    IntStream.of(indexes).forEach(set::set);
    return set;
  }

  private static JsonValue withStatus(JsonObject entry) {
    return Rendition.JWT.shown(
        Documents.with(
            Samples.credential(Samples.P_256, Samples.SUBJECT), "/credentialStatus", entry));
  }

  private static JsonValue token(int index) {
    return new SdJwtVc(
            "urn:course", Optional.of(TokenStatusList.entry(URL, index)), Optional.empty())
        .secure(Samples.credential(Samples.P_256, Samples.SUBJECT), Samples.P_256, Samples.NOW)
        .value();
  }

  private static String signed(TokenStatusList list, String url, Instant expires) {
    return list.sign(url, ISSUER, Samples.P_256, Samples.NOW, expires, Duration.ofMinutes(1))
        .text();
  }

  @Test
  void theFirstEntryOfABitstringIsItsHighestBit() {
    String encoded =
        Members.text(
            BitstringStatusList.credential(URL, ISSUER, "revocation", 8, set(0), Samples.NOW),
            "credentialSubject",
            "encodedList");
    assertThat(encoded).matches("uH4sI[\\w-]+");
    assertThat(Compression.GZIP.inflate(Encodings.fromBase64Url(encoded.substring(1)), 1, ""))
        .hasSize(16_384)
        .startsWith(0x80, 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"EDDSA_RDFC", "ECDSA_JCS", "JWT"})
  void aBitstringTellsRevokedAndSuspended(Rendition rendition) {
    for (var purpose :
        Map.of("revocation", "Credential Revoked", "suspension", "Credential Suspended")
            .entrySet()) {
      JsonObject list =
          BitstringStatusList.credential(
              URL, rendition.signer().key().didKey(), purpose.getKey(), 0, set(9), Samples.NOW);
      var web = new Web().with(URL, rendition.secure(list).text());
      assertThat(web.outcome(withStatus(BitstringStatusList.entry(URL, 9, purpose.getKey()))))
          .isEqualTo(purpose.getValue());
      assertThat(web.outcome(withStatus(BitstringStatusList.entry(URL, 14, purpose.getKey()))))
          .isEqualTo("valid");
      assertThat(web.outcome(withStatus(BitstringStatusList.entry(URL, 131_072, purpose.getKey()))))
          .startsWith("Status Unknown");
    }
  }

  @Test
  void theOlderListsAreReadToo() {
    JsonObject list =
        BitstringStatusList.credential(URL, ISSUER, "revocation", 0, set(9), Samples.NOW);
    String unprefixed = Members.text(list, "credentialSubject", "encodedList").substring(1);
    var web =
        new Web()
            .with(
                URL,
                Rendition.JWT
                    .secure(
                        Samples.with(
                            list, "/credentialSubject/encodedList", Samples.quoted(unprefixed)))
                    .text());
    JsonObject of2020 =
        Documents.object()
            .add("type", "RevocationList2020Status")
            .add("revocationListIndex", 9)
            .add("revocationListCredential", URL)
            .build();
    JsonObject of2021 =
        Samples.with(
            BitstringStatusList.entry(URL, 9, "revocation"), "/type", "\"StatusList2021Entry\"");
    assertThat(List.of(web.outcome(withStatus(of2020)), web.outcome(withStatus(of2021))))
        .containsOnly("Credential Revoked");
  }

  @Test
  void aListThatIsMissingUnsignedOrForAnotherPurposeTellsNothing() {
    JsonValue credential = withStatus(BitstringStatusList.entry(URL, 1, "revocation"));
    JsonObject list =
        BitstringStatusList.credential(URL, ISSUER, "suspension", 0, set(), Samples.NOW);
    assertThat(new Web().outcome(credential))
        .startsWith("Status Unknown")
        .contains("cannot be had");
    assertThat(new Web().with(URL, list).outcome(credential))
        .startsWith("Status Unknown")
        .contains("does not verify");
    assertThat(new Web().with(URL, Rendition.JWT.secure(list).text()).outcome(credential))
        .startsWith("Status Unknown")
        .contains("not one for revocation");
  }

  @Test
  void aTokenListHasItsLowestBitFirst() {
    var list = new TokenStatusList(16, set(0, 3, 4, 5, 7, 8, 9, 13, 15), set());
    String packed =
        Members.text(Jws.parse(signed(list, URL, Samples.NOW)).payload(), "status_list", "lst");
    assertThat(Compression.ZLIB.inflate(Encodings.fromBase64Url(packed), 1, ""))
        .containsExactly(0xb9, 0xa3);
  }

  @Test
  void aTokenListCountsOnlyAtItsOwnUrlAndUntilItExpires() {
    var list = new TokenStatusList(8, set(1), set(1, 6));
    Instant later = Samples.NOW.plusSeconds(60);
    var web = new Web().with(URL, signed(list, URL, later));
    assertThat(IntStream.of(0, 1, 6, 8).mapToObj(index -> web.outcome(token(index))))
        .containsExactly(
            "valid",
            "Credential Revoked",
            "Credential Suspended",
            "Status Unknown: its index lies past the end of its status list");
    assertThat(new Web().with(URL, signed(list, URL + "2", later)).outcome(token(0)))
        .contains("not that list");
    assertThat(new Web().with(URL, signed(list, URL, Samples.NOW)).outcome(token(0)))
        .contains("has expired");
  }

  @Test
  void aStatusThatTheCallerKnowsIsNotFetched() {
    var web = new Web();
    Inquiry inquiry =
        Samples.INQUIRY.knowing(
            (entry, envelope) ->
                Optional.of(Status.REVOKED)
                    .filter(
                        unused ->
                            entry.index() == 3 && envelope.getString("issuer").equals(ISSUER)));
    assertThat(web.outcome(token(3), inquiry)).isEqualTo("Credential Revoked");
    assertThat(web.asked()).isEmpty();
  }
}
