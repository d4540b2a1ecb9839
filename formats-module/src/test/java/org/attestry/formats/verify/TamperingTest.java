package org.attestry.formats.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.rdf.Term;
import org.attestry.formats.testing.Rendition;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TamperingTest {
  private static final List<String> VALUES =
      List.of(
          "\"x\"",
          "\"did:example:eve\"",
          "7",
          "42.000000000000000001",
          "true",
          "null",
          "[]",
          "{}",
          "[\"A\"]",
          "{\"@value\": \"B\"}",
          "{\"grade\": \"B\"}",
          "{\"@vocab\": \"urn:other:\"}",
          "{\"grade\": null}",
          "\"https://www.w3.org/ns/credentials/examples/v2\"",
          "{\"grade\": \"https://www.w3.org/ns/credentials/undefined-term#course\"}");
  private static final List<String> NAMES =
      List.of(
          "extra",
          "two words",
          "@context",
          "@index",
          "id",
          "type",
          "name",
          "_sd",
          "exp",
          "validUntil");
  private static final Map<Rendition, JsonValue> GENUINE = new HashMap<>();
  private static final String OPEN = "https://www.w3.org/ns/credentials/undefined-term#";

  @Property(tries = 2500, seed = "13")
  void nothingThatChangesWhatItSaysStaysValid(@ForAll Rendition rendition, @ForAll long seed) {
    JsonValue genuine = GENUINE.computeIfAbsent(rendition, it -> it.about(Samples.SUBJECT));
    var random = new Random(seed * 0x9E3779B97F4A7C15L);
    JsonValue changed =
        genuine instanceof JsonString token
            ? changeToken(token.getString(), random)
            : change(genuine, random);

    Verdict verdict = new Web().verify(changed);

    if (verdict.isValid()) {
      assertThat(Jcs.text(verdict.claims()))
          .isEqualTo(Jcs.text(new Web().verify(genuine).claims()));
      assertThat(verdict.validUntil()).contains(Instant.parse("2036-01-01T00:00:00Z"));
      assertThat(verdict.issuer()).contains(rendition.signer().key().didKey());
    } else if (verdict.proof().error().isPresent()) {
      assertThat(verdict.claims()).isEqualTo(JsonValue.EMPTY_JSON_OBJECT);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EDDSA_RDFC", "ECDSA_RDFC", "ECDSA_SD"})
  void aContextThatSwapsTwoNamesChangesNoClaimAndIsNoticed(Rendition rendition) {
    JsonObject genuine = rendition.about(Samples.SUBJECT).asJsonObject();
    JsonObject swapped =
        Samples.with(
            Samples.with(genuine, "/credentialSubject/grade", "\"Looms\""),
            "/credentialSubject/course",
            "\"A\"");
    String swap = "{\"grade\": \"%scourse\", \"course\": \"%sgrade\"}".formatted(OPEN, OPEN);

    for (String place : List.of("/@context/-", "/credentialSubject/@context")) {
      Verdict verdict = new Web().verify(Samples.with(swapped, place, swap));
      assertThat(Members.text(verdict.claims(), "grade")).isEqualTo("A");
      assertThat(verdict.hasOnlyContext(genuine.get("@context"))).isFalse();
    }
  }

  @Test
  void anExpiryThatIsSpelledAsItsIriStillCounts() {
    JsonValue expired =
        Rendition.EDDSA_RDFC.shown(
            Samples.with(
                Samples.credential(Samples.ED25519, Samples.SUBJECT),
                "/validUntil",
                "\"2026-02-01T00:00:00Z\""));
    JsonObject hidden =
        Documents.object(expired.asJsonObject())
            .remove("validUntil")
            .add(
                "https://www.w3.org/2018/credentials#validUntil",
                Documents.object()
                    .add("@value", "2026-02-01T00:00:00Z")
                    .add("@type", Term.XSD + "dateTime"))
            .build();
    assertThat(new Web().outcome(hidden)).startsWith("Credential Expired");
  }

  @ParameterizedTest
  @EnumSource(names = {"JWT", "SD_JWT"})
  void noAlgorithmButTheKeysOwnPasses(Rendition rendition) {
    String token = Members.text(rendition.about(Samples.SUBJECT));
    JsonObject header = Jws.parse(token.split("~", 2)[0]).header();
    for (String alg : List.of("none", "None", "HS256", "EdDSA", "ES384", "ES256K", "RS256")) {
      JsonObject forged = Documents.object(header).add("alg", alg).build();
      assertThat(new Web().outcome(resigned(token, forged, Samples.P_256::sign)))
          .startsWith("Invalid Proof");
      assertThat(new Web().outcome(resigned(token, forged, message -> new byte[0])))
          .startsWith("Invalid Proof");
    }
    assertThat(new Web().outcome(resigned(token, header, Samples.P_256::sign))).isEqualTo("valid");
  }

  @ParameterizedTest
  @EnumSource(names = {"JWT", "SD_JWT"})
  void aKeyThatTheTokenBringsItselfNeverPasses(Rendition rendition) {
    String token = Members.text(rendition.about(Samples.SUBJECT));
    SoftwareKey other = SoftwareKey.generate(KeyType.P_256);
    JsonObject header =
        Documents.object(Jws.parse(token.split("~", 2)[0]).header())
            .add("jwk", other.key().jwk())
            .build();
    for (JsonObject forged :
        List.of(
            header,
            Members.without(header, "kid"),
            Documents.object(header).add("kid", other.keyId()).build())) {
      assertThat(new Web().outcome(resigned(token, forged, other::sign)))
          .startsWith("Invalid Proof");
    }
  }

  @Test
  void aSuiteTakesNoKeyOfAnotherType() {
    JsonObject credential = Samples.credential(Samples.P_256, Samples.SUBJECT);
    JsonValue mislabelled =
        new DataIntegrity(Cryptosuite.ECDSA_RDFC_2019)
            .withOptions(Samples.json("{\"cryptosuite\": \"eddsa-rdfc-2022\"}"))
            .secure(credential, Samples.P_256, Samples.NOW)
            .value();
    assertThat(new Web().outcome(mislabelled))
        .isEqualTo("Invalid Proof: eddsa-rdfc-2022 is not signed with a P-256 key");
  }

  @ParameterizedTest
  @EnumSource
  void aGoodSignatureByAStrangerOrByACompromisedKeyProvesNothing(Rendition rendition) {
    Signer stranger = SoftwareKey.generate(rendition.signer().key().type());
    assertThat(new Web().outcome(rendition.shown(Samples.credential(stranger, Samples.SUBJECT))))
        .startsWith("Invalid Proof");
    assertThat(
            new Web()
                .outcome(
                    rendition.about(Samples.SUBJECT),
                    Samples.INQUIRY.refusing(rendition.signer().key()::equals)))
        .isEqualTo("Invalid Proof: the key that signed it is marked compromised");
  }

  private static JsonValue resigned(
      String token, JsonObject header, UnaryOperator<byte[]> signing) {
    String message =
        Encodings.base64Url(header) + token.substring(token.indexOf('.'), token.lastIndexOf('.'));
    String disclosures = token.contains("~") ? token.substring(token.indexOf('~')) : "";
    return Documents.string(
        message + "." + Encodings.base64Url(signing.apply(message.getBytes(UTF_8))) + disclosures);
  }

  /** Changes the header, the payload or a disclosure. Withholding a disclosure is no tampering. */
  private static JsonValue changeToken(String token, Random random) {
    List<String> parts = new ArrayList<>(List.of(token.split("[.~]")));
    parts.remove(2);
    String part = parts.get(random.nextInt(parts.size()));
    String changed =
        Encodings.base64Url(change(StrictJson.read(Encodings.fromBase64Url(part)), random));
    return Documents.string(
        token.endsWith("~") && random.nextInt(4) == 0
            ? token + changed + "~"
            : token.replace(part, changed));
  }

  /** Changes, adds or removes one thing, somewhere in the value. */
  private static JsonValue change(JsonValue value, Random random) {
    JsonValue other = StrictJson.read(VALUES.get(random.nextInt(VALUES.size())).getBytes(UTF_8));
    int how = random.nextInt(6);
    if (value instanceof JsonObject members && !members.isEmpty()) {
      String name =
          members.containsKey("credentialSubject") && random.nextBoolean()
              ? "credentialSubject"
              : List.copyOf(members.keySet()).get(random.nextInt(members.size()));
      JsonObjectBuilder changed = Documents.object(members);
      return switch (how) {
        case 0 -> changed.remove(name).build();
        case 1 -> changed.add(NAMES.get(random.nextInt(NAMES.size())), other).build();
        default -> changed.add(name, change(members.get(name), random)).build();
      };
    }
    if (value instanceof JsonArray items && !items.isEmpty()) {
      List<JsonValue> changed = new ArrayList<>(items);
      int index = random.nextInt(items.size());
      switch (how) {
        case 0 -> changed.remove(index);
        case 1 -> changed.add(other);
        case 2 -> Collections.swap(changed, index, random.nextInt(items.size()));
        default -> changed.set(index, change(items.get(index), random));
      }
      return Documents.array(changed);
    }
    return value instanceof JsonString text && how < 2
        ? Documents.string(text.getString() + "A")
        : other;
  }
}
