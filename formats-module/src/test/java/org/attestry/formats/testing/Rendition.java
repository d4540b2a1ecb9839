package org.attestry.formats.testing;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.badge.Achievement;
import org.attestry.formats.badge.OpenBadge;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jose.VcJwt;
import org.attestry.formats.key.Signer;
import org.attestry.formats.sdjwt.SdJwtVc;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.verify.Verdict;
import org.attestry.kernel.json.Documents;

/** Every format that is made, with a key for it. */
public enum Rendition {
  EDDSA_RDFC(new DataIntegrity(Cryptosuite.EDDSA_RDFC_2022), Samples.ED25519),
  EDDSA_JCS(new DataIntegrity(Cryptosuite.EDDSA_JCS_2022), Samples.ED25519),
  ECDSA_RDFC(new DataIntegrity(Cryptosuite.ECDSA_RDFC_2019), Samples.P_256),
  ECDSA_RDFC_384(new DataIntegrity(Cryptosuite.ECDSA_RDFC_2019), Samples.P_384),
  ECDSA_JCS(new DataIntegrity(Cryptosuite.ECDSA_JCS_2019), Samples.P_256),
  ECDSA_JCS_384(new DataIntegrity(Cryptosuite.ECDSA_JCS_2019), Samples.P_384),
  ECDSA_SD(new DataIntegrity(Cryptosuite.ECDSA_SD_2023), Samples.P_256),
  JWT(new VcJwt(), Samples.P_256),
  SD_JWT(
      new SdJwtVc("https://school.example/course", Optional.empty(), Optional.empty()),
      Samples.P_256),
  BADGE(
      new OpenBadge(
          Achievement.of("urn:example:looms", Samples.json("{\"name\": \"Looms\"}")),
          "The School",
          Optional.of("ada@school.example")),
      Samples.ED25519);

  private final Securer securer;
  private final Signer signer;

  Rendition(Securer securer, Signer signer) {
    this.securer = securer;
    this.signer = signer;
  }

  public Signer signer() {
    return signer;
  }

  public Secured secure(JsonObject credential) {
    return securer.secure(credential, signer, Samples.NOW);
  }

  /** As a verifier gets it, with everything disclosed. */
  public JsonValue shown(JsonObject credential) {
    JsonValue secured = secure(credential).value();
    return this == ECDSA_SD
        ? DataIntegrity.derive(secured.asJsonObject(), List.of(""), DocumentSource.NONE)
        : secured;
  }

  public JsonValue about(JsonObject subject) {
    return shown(Samples.credential(signer, subject));
  }

  /** The subject that a verdict's claims amount to, undoing what the format moves or adds. */
  public JsonObject subjectIn(Verdict verdict, JsonObject issued) {
    JsonObject claims = verdict.claims().asJsonObject();
    if (this != SD_JWT && this != BADGE) {
      return claims;
    }
    String apart = this == BADGE ? "claims" : "credentialSubject";
    JsonObjectBuilder subject =
        Documents.object(
                this == BADGE
                    ? Members.without(claims, "type", "achievement", "identifier")
                    : claims)
            .remove(apart);
    Documents.findObject(claims, apart).ifPresent(members -> members.forEach(subject::add));
    Documents.find(issued, "id")
        .filter(unused -> this == SD_JWT)
        .ifPresent(id -> subject.add("id", id));
    return subject.build();
  }
}
