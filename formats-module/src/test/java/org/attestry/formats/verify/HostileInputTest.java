package org.attestry.formats.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.attestry.formats.baking.Artwork;
import org.attestry.formats.baking.Baking;
import org.attestry.formats.codec.Compression;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.jsonld.PinnedContexts;
import org.attestry.formats.sdjwt.SdJwtVc;
import org.attestry.formats.status.BitstringStatusList;
import org.attestry.formats.testing.Rendition;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostileInputTest {
  private static final JsonValue GENUINE = Rendition.EDDSA_RDFC.about(Samples.SUBJECT);

  private static String joined(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(","));
  }

  private static String withContext(Web web, String context) {
    return web.outcome(Samples.with(GENUINE, "/@context/-", context));
  }

  private static String withClaim(String value) {
    return new Web().outcome(Samples.with(GENUINE, "/credentialSubject/added", value));
  }

  @Test
  void aCliqueOfBlankNodesRunsOutOfWork() {
    String all = joined(12, other -> "{\"id\": \"_:n" + other + "\"}");
    String clique = joined(12, node -> "{\"id\": \"_:n%d\", \"knows\": [%s]}".formatted(node, all));
    assertThat(withClaim("[" + clique + "]"))
        .isEqualTo("Invalid Proof: canonicalising its graph takes more work than the limit allows");
  }

  @Test
  void aLongListOfAlikeItemsOrTooManyStatementsAreRefused() {
    assertThat(withClaim("{\"@list\": [" + joined(4_000, unused -> "1") + "]}"))
        .startsWith("Invalid Proof: canonicalising its graph");
    assertThat(withClaim("[" + joined(200_000, Integer::toString) + "]"))
        .contains("limit of 10000 statements");
  }

  @Test
  void aContextThatIncludesItselfIsRefused() {
    Web web =
        new Web()
            .with("https://a.example/1", "{\"@context\": [\"2\"]}")
            .with(
                "https://a.example/2",
                "{\"@context\": {\"t\": {\"@id\": \"urn:t\", \"@context\": \"https://a.example/1\"}}}");
    assertThat(withContext(web, "\"https://a.example/1\""))
        .endsWith("the context https://a.example/1 includes itself");
    assertThat(web.asked()).hasSize(2);
  }

  @Test
  void contextsThatMultiplyAreRefused() {
    var web = new Web().with("https://a.example/9", "{\"@context\": {}}");
    IntStream.range(0, 9)
        .forEach(
            level ->
                web.with(
                    "https://a.example/" + level,
                    "{\"@context\": [" + joined(9, unused -> "\"" + (level + 1) + "\"") + "]}"));
    assertThat(withContext(web, "\"https://a.example/0\"")).contains("limit of 64 contexts");
    assertThat(
            withContext(
                web,
                "{"
                    + joined(9_000, "\"t%d\": {\"@id\": \"urn:t\", \"@context\": {}}"::formatted)
                    + "}"))
        .contains("processing its contexts takes more work");
    assertThat(
            withContext(
                web,
                "{"
                    + joined(
                        3_000, at -> "\"p%d\": \"p%d:%s/\"".formatted(at + 1, at, "x".repeat(400)))
                    + "}"))
        .contains("processing its contexts takes more work");
    assertThat(
            withContext(
                web, "{" + joined(9_000, at -> "\"a%d\": \"a%d\"".formatted(at, at + 1)) + "}"))
        .startsWith("Invalid Proof");
  }

  @Test
  void sharedNodesCannotMultiplyAValue() {
    String node =
        "{\"id\": \"a:0\", \"v\": {\"@type\": \"@json\", \"@value\": ["
            + joined(1000, unused -> "{\"a\": 0}")
            + "]}}";
    for (int level = 1; level <= 11; level++) {
      node =
          "{\"id\": \"a:%d\", \"l\": %s, \"r\": {\"id\": \"a:%d\"}}"
              .formatted(level, node, level - 1);
    }
    JsonObject credential =
        Samples.with(
            Samples.with(
                Samples.credential(Samples.ED25519, Samples.SUBJECT),
                "/type",
                "[\"VerifiableCredential\"]"),
            "/@context",
            "[\"%s\", \"%s\"]"
                .formatted(PinnedContexts.CREDENTIALS_V2, PinnedContexts.UNDEFINED_TERMS));
    JsonObject signed =
        Rendition.EDDSA_RDFC
            .secure(Samples.with(credential, "/credentialSubject", node))
            .value()
            .asJsonObject();
    assertThat(new Web().outcome(signed))
        .endsWith("naming its claims takes more work than the limit allows");
  }

  @Test
  void packedImagesShareOneLimit() {
    byte[] text =
        Compression.ZLIB.deflate(
            ("{\"x\": [" + "{\"a\":0},".repeat(200_000) + "0]}").getBytes(UTF_8));
    byte[] png =
        Encodings.join(
            Arrays.copyOf(Artwork.png("a"), 33),
            chunk("iTXt", Encodings.join("openbadges\0\1\0\0\0".getBytes(UTF_8), text)),
            chunk("IEND", new byte[0]));
    String image = "\"data:image/png;base64," + Base64.getEncoder().encodeToString(png) + "\"";
    JsonObject payload =
        Samples.json(
            "{\"iss\": \"%s\", \"vp\": {\"@context\": [\"%s\"], \"type\": [\"VerifiablePresentation\"], \"verifiableCredential\": [%s]}}"
                .formatted(
                    Samples.P_256.key().didKey(),
                    PinnedContexts.CREDENTIALS_V1,
                    joined(32, unused -> image)));
    Verdict verdict = new Web().verify(Documents.string(Jws.sign("JWT", payload, Samples.P_256)));
    assertThat(verdict.credentials().get(2).error().orElseThrow())
        .contains("unpacking its images takes more work");
  }

  private static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk =
        ByteBuffer.allocate(12 + data.length)
            .putInt(data.length)
            .put(type.getBytes(UTF_8))
            .put(data);
    var sum = new CRC32();
    sum.update(chunk.array(), 4, 4 + data.length);
    return chunk.putInt((int) sum.getValue()).array();
  }

  @Test
  void aHostedBadgeCannotClimbOutOfItsIssuersFolder() {
    Map.of(
            "uni/a.json",
            "valid",
            "uni/%2e%2e/eve/a.json",
            "Invalid Proof: it is not hosted where its issuer's profile allows")
        .forEach(
            (path, outcome) -> {
              String url = "https://h.example/" + path;
              Web web =
                  new Web()
                      .with(
                          url,
                          "{'@context': 'https://w3id.org/openbadges/v2', 'type': 'Assertion', 'id': '%s', 'recipient': {}, 'verification': {'type': 'hosted'}, 'badge': {'issuer': 'https://h.example/uni/i'}}"
                              .formatted(url)
                              .replace('\'', '"'))
                      .with(
                          "https://h.example/uni/i",
                          "{'id': 'https://h.example/uni/i', 'verification': {'startsWith': 'https://h.example/uni/'}}"
                              .replace('\'', '"'));
              assertThat(web.outcome(Documents.string(url))).isEqualTo(outcome);
            });
  }

  @Test
  void aKeyAtItsOwnAddressCountsOnlyWhileItIsInForce() {
    String key = "https://u.example/k";
    JsonValue credential =
        new DataIntegrity(Cryptosuite.EDDSA_JCS_2022)
            .secure(
                Samples.with(
                    Samples.credential(Samples.ED25519, Samples.SUBJECT),
                    "/issuer",
                    "\"https://u.example/i\""),
                Samples.ED25519.named(key),
                Samples.NOW)
            .value();
    JsonObject method = Samples.ED25519.key().verificationMethod(key, "https://u.example/i");
    Web web =
        new Web()
            .with(
                "https://u.example/i",
                "{\"id\": \"https://u.example/i\", \"assertionMethod\": [\"" + key + "\"]}");
    assertThat(web.with(key, method).outcome(credential)).isEqualTo("valid");
    assertThat(
            web.with(key, Samples.with(method, "/revoked", "\"2020-01-01T00:00:00Z\""))
                .outcome(credential))
        .contains("lists no key");
  }

  @Test
  void anOldKeyBindingNeedsAChallenge() {
    String token =
        new SdJwtVc("urn:course", Optional.empty(), Optional.of(Samples.P_256.key()))
            .secure(
                Samples.credential(Samples.ED25519, Samples.SUBJECT), Samples.ED25519, Samples.NOW)
            .text();
    JsonObject answer =
        Documents.object()
            .add("iat", 1)
            .add("nonce", "c1")
            .add("aud", "d1")
            .add("sd_hash", Encodings.base64Url(Sha.SHA_256.of(token)))
            .build();
    JsonValue presented = Documents.string(token + Jws.sign("kb+jwt", answer, Samples.P_256));
    assertThat(new Web().outcome(presented, Samples.asking("c1", "d1"))).isEqualTo("valid");
    assertThat(
            new Web()
                .outcome(presented, Samples.INQUIRY.answering(Optional.empty(), Optional.of("d1"))))
        .contains("older than 5 minutes");
  }

  @Test
  void aPinnedContextIsNeverFetched() {
    var web = new Web();
    assertThat(web.outcome(Rendition.BADGE.about(Samples.SUBJECT))).isEqualTo("valid");
    assertThat(web.asked()).isEmpty();
  }

  @Test
  void aStatusListThatUnpacksToAGreatSizeIsNotRead() {
    String url = "https://a.example/list";
    JsonObject list =
        BitstringStatusList.credential(
            url,
            Samples.ED25519.key().didKey(),
            "revocation",
            17 * 8 << 20,
            new BitSet(),
            Samples.NOW);
    JsonObject credential =
        Documents.with(
            Samples.credential(Samples.ED25519, Samples.SUBJECT),
            "/credentialStatus",
            BitstringStatusList.entry(url, 1, "revocation"));
    assertThat(
            new Web()
                .with(url, Rendition.EDDSA_RDFC.secure(list).text())
                .outcome(Rendition.EDDSA_RDFC.shown(credential)))
        .isEqualTo("Status Unknown: its status list unpacks to more than the limit of 16 MiB");
  }

  @Test
  void hugeImagesAndXmlWithEntitiesAreRefused() {
    Map<byte[], String> images =
        Map.of(
            Arrays.copyOf(Artwork.png("a"), Baking.MAX_BYTES + 1), "limit of 8 MiB",
            Arrays.copyOf(Artwork.png("a"), 100), "ends early",
            "<!DOCTYPE svg [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]><svg>&b;</svg>"
                    .getBytes(UTF_8),
                "declares entities",
            ("<svg>" + "<g/>".repeat(1_000_000) + "</svg>").getBytes(UTF_8), "limit of 200000 tags",
            ("<svg>" + "<g>".repeat(50_000)).getBytes(UTF_8), "cannot be read");
    images.forEach(
        (image, why) ->
            assertThat(new Web().verify(image).error().orElseThrow())
                .startsWith("Unsupported Format")
                .contains(why));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "hello",
        "e.e.e",
        "e30.e30.",
        "e30.e30.~~~",
        "{",
        "[]",
        "\"\"",
        "<",
        "data:,%",
        "https://",
        "{\"proof\": 1}",
        "{\"proof\": {\"type\": \"Other\"}}",
        "{\"type\": \"EnvelopedVerifiableCredential\"}"
      })
  void rubbishGetsAVerdictAndNoException(String text) {
    assertThat(new Web().verify(text.getBytes(UTF_8)).error().orElseThrow())
        .matches("(Unsupported Format|Invalid Proof): .+");
  }
}
