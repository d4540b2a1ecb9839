package org.attestry.formats.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.refusal;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.integrity.ProofChecker;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.jsonld.ClaimsContext;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.sdjwt.SdJwtVc;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.status.BitstringStatusList;
import org.attestry.formats.testing.Rendition;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;

class PresentationTest {
  private static final SoftwareKey HOLDER = SoftwareKey.generate(KeyType.ED25519);

  @Test
  void eachHeldCredentialGetsAVerdict() {
    JsonValue[] held =
        Stream.of(Rendition.EDDSA_RDFC, Rendition.ECDSA_SD, Rendition.JWT, Rendition.SD_JWT)
            .map(it -> it.about(Samples.SUBJECT))
            .toArray(JsonValue[]::new);
    Verdict verdict =
        new Web().verify(Samples.presentation(HOLDER, held), Samples.asking("c1", "d1"));
    assertThat(verdict.error()).isEmpty();
    assertThat(verdict.holder()).contains(HOLDER.key().didKey());
    assertThat(verdict.credentials())
        .extracting(Verdict::format)
        .containsExactly("eddsa-rdfc-2022", "ecdsa-sd-2023", "jwt", "sd-jwt");
  }

  @Test
  void onlyAHoldersAnswerToTheVeryChallengeAndDomainCounts() {
    JsonObject presentation = Samples.presentation(HOLDER);
    assertThat(new Web().outcome(presentation, Samples.asking("c2", "d1")))
        .isEqualTo("Invalid Proof: its challenge is not \"c2\"");
    assertThat(new Web().outcome(presentation, Samples.asking("c1", "d2")))
        .isEqualTo("Invalid Proof: its domain is not \"d2\"");
    assertThat(new Web().outcome(Rendition.JWT.about(Samples.SUBJECT), Samples.asking("c1", "d1")))
        .startsWith("Invalid Proof: a challenge");
  }

  @Test
  void aCredentialWithoutAProofCountsOnlyAsTheHoldersOwnWord() {
    JsonObject subject = Samples.json("{\"name\": \"Ada\"}");
    Function<Signer, JsonObject> unsigned =
        issuer ->
            DataModel.withOpenContext(
                Samples.with(
                    Samples.credential(issuer, subject), "/type", "\"VerifiableCredential\""));
    assertThat(new Web().verify(Samples.presentation(HOLDER, unsigned.apply(HOLDER))).credentials())
        .extracting(Verdict::toString)
        .containsExactly("self-asserted: valid");
    assertThat(new Web().outcome(Samples.presentation(HOLDER, unsigned.apply(Samples.P_256))))
        .startsWith("Invalid Proof");
  }

  @Test
  void aBoundSdJwtIsProvenByItsHoldersKeyOverTheseDisclosures() {
    String issued =
        new SdJwtVc("urn:course", Optional.empty(), Optional.of(HOLDER.key()))
            .secure(Samples.credential(Samples.P_256, Samples.SUBJECT), Samples.P_256, Samples.NOW)
            .text();
    String shown =
        Stream.of(issued.split("~"))
            .filter(
                part ->
                    part.contains(".")
                        || new String(Encodings.fromBase64Url(part), UTF_8)
                            .matches(".*\"(address|city)\".*"))
            .collect(Collectors.joining("~", "", "~"));
    JsonObject answer =
        Documents.object()
            .add("iat", Samples.NOW.getEpochSecond())
            .add("nonce", "c1")
            .add("aud", "d1")
            .add("sd_hash", Encodings.base64Url(Sha.SHA_256.of(shown)))
            .build();
    String binding = Jws.sign("kb+jwt", answer, HOLDER);

    Verdict verdict =
        new Web().verify(Documents.string(shown + binding), Samples.asking("c1", "d1"));

    assertThat(verdict.claims()).hasToString("{\"address\":{\"city\":\"Leeds\"}}");
    assertThat(verdict.holder()).contains(HOLDER.key().didKey());
    for (String forged :
        List.of(
            shown,
            issued + binding,
            shown + Jws.sign("kb+jwt", answer, Samples.ED25519),
            shown + Jws.sign("JWT", answer, HOLDER))) {
      assertThat(new Web().outcome(Documents.string(forged), Samples.asking("c1", "d1")))
          .startsWith("Invalid Proof");
    }
    assertThat(new Web().outcome(Documents.string(shown + binding), Samples.asking("c2", "d1")))
        .contains("nonce");
  }

  @Test
  void aDerivedCredentialShowsWhatIsMandatoryAndWhatWasPointedAt() {
    JsonObject base =
        Rendition.ECDSA_SD
            .secure(Samples.credential(Samples.P_256, Samples.SUBJECT))
            .value()
            .asJsonObject();
    Verdict verdict =
        new Web()
            .verify(
                DataIntegrity.derive(
                    base,
                    List.of("/credentialSubject/address/city", "/credentialSubject/marks"),
                    DocumentSource.NONE));

    assertThat(Jcs.text(verdict.claims()))
        .isEqualTo(
            "{\"address\":{\"city\":\"Leeds\",\"type\":\"Home address\"},\"id\":\"did:example:ada\",\"marks\":[3,1,3]}");
    assertThat(verdict.validUntil()).isPresent();
    assertThat(new Web().outcome(base)).contains("base proof");
    assertThat(new Web().outcome(base, Samples.INQUIRY.acceptingBaseProofs())).isEqualTo("valid");
    assertThat(
            refusal(
                    () ->
                        DataIntegrity.derive(
                            base, List.of("/credentialSubject/marks/0"), DocumentSource.NONE))
                .getMessage())
        .contains("point at the whole");
    assertThat(
            refusal(() -> DataIntegrity.derive(base, List.of("/none"), DocumentSource.NONE))
                .getMessage())
        .contains("leads to nothing");
  }

  @Test
  void aPluggedInProofCountsInSetsPresentationsAndStatusLists() {
    String url = "https://a.example/list";
    var revoked = new BitSet();
    revoked.set(5);
    JsonObject plain =
        Documents.with(
            Samples.credential(Samples.ED25519, Samples.json("{\"name\": \"Ada\"}")),
            "/credentialStatus",
            BitstringStatusList.entry(url, 5, "revocation"));
    JsonObject credential = Hashed.sign(DataModel.withContext(plain, ClaimsContext.of(plain)));
    JsonObject set = Rendition.EDDSA_RDFC.secure(credential).value().asJsonObject();
    var web =
        new Web()
            .with(
                url,
                Hashed.sign(
                    BitstringStatusList.credential(
                        url, "did:example:lists", "revocation", 0, revoked, Samples.NOW)));
    var verifier = new AnyVerifier(web, List.of(new Hashed()));

    for (JsonObject input : List.of(credential, set, Samples.presentation(HOLDER, credential))) {
      assertThat(verifier.verify(input, Samples.INQUIRY).error().orElseThrow())
          .startsWith("Credential Revoked");
    }
    assertThat(
            verifier.verify(Samples.with(set, "/proof/0/hash", "\"0\""), Samples.INQUIRY).error())
        .contains("Invalid Proof: another hash");
    assertThat(web.outcome(set)).startsWith("Invalid Proof");
    assertThat(web.outcome(credential)).startsWith("Unsupported Format");
  }

  /** A stand-in for a proof that another module checks. */
  private static final class Hashed implements ProofChecker {
    static JsonObject sign(JsonObject document) {
      return Documents.object(document)
          .add(
              "proof",
              Documents.object()
                  .add("type", "Hashed")
                  .add("hash", Sha.SHA_256.hex(Jcs.text(document))))
          .build();
    }

    @Override
    public String format() {
      return "Hashed";
    }

    @Override
    public boolean reads(JsonObject proof) {
      return Members.text(proof, "type").equals(format());
    }

    @Override
    public Signatory check(JsonObject credential) {
      if (!sign(Members.without(credential, "proof")).equals(credential)) {
        throw Failure.invalid("another hash");
      }
      return new Signatory(credential.getString("issuer"), "", Optional.empty(), Optional.empty());
    }
  }
}
