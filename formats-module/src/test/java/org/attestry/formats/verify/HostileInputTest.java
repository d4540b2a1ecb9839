package org.attestry.formats.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.attestry.formats.baking.Artwork;
import org.attestry.formats.baking.Baking;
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
