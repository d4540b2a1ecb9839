package org.attestry.issuance.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.ethereum.Keccak;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.issuance.eip712.TypeDerivation;
import org.attestry.issuance.eip712.TypedData;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.testing.Shared;
import org.attestry.kernel.testing.TestJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofTest {
  private static final KeyPair KEY = new KeyPair(Keccak.of("issuer"));
  private static final Did ISSUER = Did.of(new Chain("polygon"), KEY.address());

  private static JsonObject issue(JsonObject subject) {
    JsonObject unsigned =
        Documents.object()
            .add("issuer", Documents.object().add("id", ISSUER.value()))
            .add("credentialSubject", subject)
            .build();
    return Signable.of(unsigned, Map.of()).signedBy(KEY, ISSUER, Instant.EPOCH).credential();
  }

  private static boolean verifies(JsonObject credential) {
    try {
      Proven proven = Proven.check(StrictJson.read(Documents.bytes(credential)).asJsonObject());
      return proven.issuer().address().equals(Optional.of(proven.signer()));
    } catch (Failure refused) {
      return false;
    }
  }

  private static void assertTamperProof(JsonObject credential) {
    assertThat(verifies(credential)).isTrue();
    Tampering.of(credential)
        .forEach((change, tampered) -> assertThat(verifies(tampered)).as(change).isFalse());
  }

  private static boolean isSalted(JsonObject credential) {
    return Documents.find(credential, "proof", "eip712", "domain", "salt").isPresent();
  }

  @Property(seed = "712", tries = 150)
  void everyChangeOutsideTheProofFails(@ForAll("subjects") JsonObject subject) {
    JsonObject credential = issue(subject);
    assertThat(credential.get("credentialSubject")).isEqualTo(subject);
    assertTamperProof(credential);
  }

  @Provide
  Arbitrary<JsonObject> subjects() {
    return objects(3);
  }

  private static Arbitrary<JsonObject> objects(int depth) {
    Arbitrary<String> names =
        Arbitraries.of(
            "a",
            "b",
            "A",
            "issuer",
            "proof",
            "first name",
            "",
            "1",
            "é",
            "x,y",
            "f(x)",
            "string",
            "EIP712Domain",
            "a/b~");
    return Arbitraries.maps(names, values(depth - 1))
        .ofMaxSize(4)
        .map(members -> Json.createObjectBuilder(members).build());
  }

  private static Arbitrary<JsonValue> values(int depth) {
    Arbitrary<JsonValue> plain =
        Arbitraries.oneOf(
            Arbitraries.of(
                    "null",
                    "true",
                    "false",
                    "4.0",
                    "1e21",
                    "9007199254740991",
                    "'0x00'",
                    "'Zoë 中 🎓'")
                .map(TestJson::value),
            Arbitraries.integers().map(Json::createValue),
            Arbitraries.doubles().between(-1e6, 1e6).map(Json::createValue),
            Arbitraries.strings().ascii().ofMaxLength(5).map(Json::createValue));
    if (depth == 0) {
      return plain;
    }
    return Arbitraries.oneOf(
        plain,
        objects(depth),
        values(depth - 1).list().ofMaxSize(3).map(Documents::array),
        values(depth - 1).map(item -> Documents.array(List.of(item, item))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'flags': [true, false], 'grid': [['a'], ['b', 'c']], 'benefits': [], 'extra': {}}",
        "{'courses': [{'class': {'name': 'a'}, 'grades': []}, {'grades': [1], 'class': {'name': 'b'}}]}",
        "{'balance': -1, 'large': 9007199254740990}",
        "{'issuer': {'issuer': {}}, 'verifiableCredential': {}, 'eIP712Domain': {}}"
      })
  void whatEip712CanTypeNeedsNoSalt(String subject) {
    assertThat(isSalted(issue(json(subject)))).isFalse();
    assertTamperProof(issue(json(subject)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'gpa': 3.5}",
        "{'note': null}",
        "{'mixed': ['a', 1]}",
        "{'n': 9007199254740991}",
        "{'rows': [{'a': 1}, {'b': 1}]}",
        "{'a,b': 1}",
        "{'f(x)': {'y': 1}}"
      })
  void whatItCannotTypeIsSignedThroughTheSalt(String subject) {
    assertThat(isSalted(issue(json(subject)))).isTrue();
    assertThat(issue(json(subject)).getValue("/proof/eip712/types/CredentialSubject").asJsonArray())
        .isEmpty();
    assertTamperProof(issue(json(subject)));
  }

  @Test
  void absentNullAndEmptyDoNotShareASignature() {
    List<JsonObject> credentials =
        Stream.of("{}", "{'middleName': null}", "{'middleName': ''}")
            .map(subject -> issue(json(subject)))
            .toList();
    for (JsonObject claims : credentials) {
      for (JsonObject signed : credentials) {
        assertThat(verifies(Documents.with(claims, "/proof", signed.get("proof"))))
            .isEqualTo(claims == signed);
      }
    }
  }

  @Test
  void anIntegerHasOneSpelling() {
    JsonObject credential = issue(json("{'age': 4}"));
    for (String other : List.of("'4'", "4.0", "'0x4'")) {
      assertThat(
              verifies(Documents.with(credential, "/credentialSubject/age", TestJson.value(other))))
          .as(other)
          .isFalse();
    }
  }

  @Test
  void aWholeFractionSurvivesAClientThatDropsItsZero() {
    assertThat(
            verifies(
                Documents.with(
                    issue(json("{'gpa': 4.0}")), "/credentialSubject/gpa", TestJson.value("4"))))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "/proof/type|'Ed25519Signature2020'",
        "/proof/proofPurpose|'authentication'",
        "/proof/verificationMethod|'did:web:other#key'",
        "/proof/proofValue|'0x00'",
        "/proof/eip712/primaryType|'Issuer'",
        "/proof/eip712/domain/name|'Other'",
        "/proof/eip712/domain/salt|null",
        "/proof/eip712/types|'https://example.org/types'",
        "/proof/eip712/types/Issuer|[7]",
        "/proof|[]"
      })
  void aDamagedProofFails(String path, String value) {
    assertThat(verifies(Documents.with(issue(json("{'gpa': 3.5}")), path, TestJson.value(value))))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"signed-2024-07.json", "signed-2024-04-uint64.json"})
  void crossmintsOwnCredentialsPassUntilTheyAreChanged(String file) {
    assertTamperProof(Shared.read("corpus/crossmint/" + file).asJsonObject());
  }

  @Test
  void aProofThatSignsItsOwnOptionsAsTheW3cDraftDoesPasses() {
    JsonObject options =
        json(
            "{'type': 'EthereumEip712Signature2021', 'proofPurpose': 'assertionMethod', 'created': '2024', 'verificationMethod': '%s#k'}",
            ISSUER);
    JsonObject message = json("{'issuer': '%s', 'proof': %s}", ISSUER, options);
    var data =
        new TypedData(
            json("{'name': 'Test'}"), TypeDerivation.of("Document", message, Map.of()), message);
    JsonObject proof =
        Documents.object(options)
            .add("proofValue", KEY.sign(data.digest()).toString())
            .add(
                "eip712",
                Documents.object().add("domain", data.domain()).add("types", data.types().toJson()))
            .build();
    JsonObject credential = Documents.with(message, "/proof", proof);
    assertTamperProof(credential);
    assertThat(verifies(Documents.with(credential, "/proof/created", Documents.string("2025"))))
        .isFalse();
  }
}
