package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jose.VcJwt;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.sdjwt.SdJwtVc;
import org.attestry.formats.status.BitstringStatusList;
import org.attestry.harness.Client;
import org.attestry.harness.MockSite;
import org.attestry.harness.OutsideAuthority;
import org.attestry.harness.OverHttp;
import org.attestry.harness.Stranger;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TrustIT extends OverHttp {
  @AutoClose private final MockSite site = new MockSite();
  private final SoftwareKey key = SoftwareKey.generate(KeyType.P_256);

  private static JsonValue token(String issuer, String type, Signer signer) {
    JsonObject credential =
        json("{'issuer': '%s', 'credentialSubject': {'course': 'Pottery'}}", issuer);
    return new SdJwtVc(type, Optional.empty(), Optional.empty())
        .secure(credential, signer, Instant.now())
        .value();
  }

  private void trust(JsonValue... entries) {
    api.send(
            "PATCH",
            "project",
            Documents.bytes(
                Documents.object()
                    .add("trustedIssuers", Documents.array(List.of(entries)))
                    .build()))
        .ok();
  }

  private String standing(JsonValue credential) {
    return api.verdict(credential)
        + (api.verify(credential).getBoolean("trusted") ? ", trusted" : "");
  }

  @Test
  void anEntryCountsForItsTypesAndAnIdentityDocumentOnlyIfListed() {
    String did = key.key().didKey();
    List<JsonValue> tokens =
        Stream.of("urn:course", "urn:club", "urn:eudi:pid:1")
            .map(type -> token(did, type, key))
            .toList();
    assertThat(tokens).extracting(this::standing).containsOnly("valid");
    trust(json("{'id': '%s', 'name': 'Eastwick'}", did));
    assertThat(tokens)
        .extracting(this::standing)
        .containsExactly("valid, trusted", "valid, trusted", "valid");
    trust(json("{'id': '%s', 'name': 'Eastwick', 'types': ['urn:course', 'urn:eudi:pid:1']}", did));
    assertThat(tokens)
        .extracting(this::standing)
        .containsExactly("valid, trusted", "valid", "valid, trusted");
    assertThat(api.get("project").ok().getValue("/trustedIssuers/0/name"))
        .isEqualTo(Documents.string("Eastwick"));
    assertThat(standing(token(did, "urn:course", SoftwareKey.generate(KeyType.P_256))))
        .isEqualTo("Invalid Proof");
  }

  @Test
  void aRecordOfAStrangerOrAPartnerCanBeTrustedToo() {
    var stranger = new Stranger();
    Client partner = root.newProject();
    List<JsonValue> records =
        List.of(
            stranger.sign(json("{'credentialSubject': {'a': 'b'}}")),
            partner.issue(partner.openTemplate()));
    assertThat(records).extracting(this::standing).containsOnly("valid");
    trust(Documents.string(stranger.did.value().toLowerCase(Locale.ROOT)));
    api.patch("project", "{'trusts': ['%s']}", partner.get("project").ok().getString("id")).ok();
    assertThat(records).extracting(this::standing).containsOnly("valid, trusted");
  }

  @Test
  void anOutsideRootProvesAnyIssuerButOurs() {
    var outside = new OutsideAuthority();
    String crl = site.serve("/crl", 200, outside.emptyCrl());
    Function<String, JsonValue> certified =
        issuer ->
            token(
                issuer,
                "urn:course",
                key.certified(List.of(outside.certify(key.key(), issuer, crl))));
    JsonValue theirs = certified.apply(site.serve("/school", 404, ""));
    assertThat(standing(theirs)).isEqualTo("Invalid Proof");
    trust(Documents.object().add("certificate", outside.root()).add("name", "Ministry").build());
    assertThat(standing(theirs)).isEqualTo("valid, trusted");
    JsonObject ours = api.get("project/issuer").ok();
    assertThat(
            Stream.of(
                ours.getString("credentialIssuer"),
                ours.getString("didWeb") + "#x",
                ours.getJsonObject("didKeys").getString("P-256")))
        .extracting(
            issuer ->
                standing(
                    token(
                        issuer,
                        "urn:course",
                        key.certified(
                            List.of(outside.certify(key.key(), "https://school.example", crl))))))
        .containsOnly("Invalid Proof");

    // A root that is trusted for one type cannot pass for an issuer that is trusted for another.
    trust(
        Documents.object(json("{'types': ['urn:club']}"))
            .add("certificate", outside.root())
            .build(),
        Documents.string(site.serve("/school", 404, "")));
    assertThat(standing(theirs)).isEqualTo("valid");
  }

  @Test
  void anotherProjectsRootProvesThatProject() {
    Client other = root.newProject();
    JsonValue token = other.rendition(other.issue(other.openTemplate()), "sd-jwt");
    trust(other.get("project/issuer").ok().get("rootCertificate"));
    assertThat(standing(token)).isEqualTo("valid, trusted");
  }

  @Test
  void aStrangerCannotBorrowOurStatus() {
    JsonObject ours = api.rendition(api.issue(api.openTemplate()), "eddsa-jcs-2022").asJsonObject();
    JsonObject copy =
        Documents.object(ours).remove("proof").add("issuer", key.key().didKey()).build();
    JsonObject verdict =
        api.verify(
            new DataIntegrity(Cryptosuite.ECDSA_JCS_2019).secure(copy, key, Instant.now()).value());
    assertThat(verdict.getString("error")).startsWith("Status Unknown");
    assertThat(verdict).containsAllEntriesOf(json("{'issuedHere': false, 'trusted': false}"));
  }

  @Test
  void aRecordMayNameAListOfAStandardFormat() {
    String url = site.serve("/list", 404, "");
    var revoked = new BitSet();
    revoked.set(7);
    JsonObject list =
        BitstringStatusList.credential(
            url, key.key().didKey(), "revocation", 131_072, revoked, Instant.now());
    site.serve("/list", 200, new VcJwt().secure(list, key, Instant.now()).text());
    assertThat(
            Stream.of(6, 7)
                .map(
                    index ->
                        new Stranger()
                            .sign(
                                Documents.object()
                                    .add(
                                        "credentialStatus",
                                        BitstringStatusList.entry(url, index, "revocation"))
                                    .build())))
        .extracting(api::verdict)
        .containsExactly("valid", "Credential Revoked");
  }

  @Test
  void whatAHolderMerelyAssertsIsNotTrusted() {
    String did = key.key().didKey();
    trust(Documents.string(did));
    String context = "'@context': ['https://www.w3.org/ns/credentials/v2']";
    JsonObject presentation =
        json(
            "{%s, 'type': ['VerifiablePresentation'], 'holder': '%s', 'verifiableCredential': [{%1$s, 'type': ['VerifiableCredential'], 'issuer': '%2$s', 'credentialSubject': {'name': 'MD'}}]}",
            context, did);
    assertThat(standing(new VcJwt().secure(presentation, key, Instant.now()).value()))
        .isEqualTo("valid");
  }

  @Test
  void eachBadEntryIsNamed() {
    assertThat(
            api.patch(
                    "project",
                    "{'trustedIssuers': ['school', {'name': 'x'}, {'certificate': 'junk'}, {'id': 'did:web:a.example', 'types': []}, {'id': 'did:web:a.example', 'type': 'x'}, 7]}")
                .invalid())
        .containsExactlyInAnyOrder(
            "/trustedIssuers/0",
            "/trustedIssuers/1",
            "/trustedIssuers/2/certificate",
            "/trustedIssuers/3/types",
            "/trustedIssuers/4/type",
            "/trustedIssuers/5");
  }
}
