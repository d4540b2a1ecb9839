package org.attestry.formats.badge;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Salts;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jsonld.ClaimsContext;
import org.attestry.formats.jsonld.PinnedContexts;
import org.attestry.formats.key.Signer;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.model.Moments;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/**
 * Makes an Open Badge 3.0, with an eddsa-rdfc-2022 proof, from a credential.
 *
 * <p>The claims stay in the subject. One whose name a badge has another use for, or that RDF cannot
 * sign there, goes under the subject's {@code claims}.
 *
 * @param email the recipient's, which the badge holds only as a salted hash
 */
public record OpenBadge(Achievement achievement, String issuerName, Optional<String> email)
    implements Securer {
  private static final String SUBJECT_TYPE = "AchievementSubject";
  private static final String APART = "claims";
  private static final ClaimsContext CONTEXT =
      new ClaimsContext(List.of(PinnedContexts.CREDENTIALS_V2, PinnedContexts.OPEN_BADGES));
  private static final DataIntegrity PROOF = new DataIntegrity(Cryptosuite.EDDSA_RDFC_2022);

  /** The {@code @context} that the badge of this credential has. */
  public static JsonArray contextOf(JsonObject credential) {
    return CONTEXT.write(claimsOf(credential), List.of());
  }

  /** Takes {@code id}, {@code issuer}, the dates, the status and the subject of the credential. */
  @Override
  public Secured secure(JsonObject credential, Signer signer, Instant now) {
    String id =
        Members.id(credential).orElseThrow(() -> Failure.invalid("/id", "a badge needs a URI"));
    String issuer =
        Members.id(credential, "issuer")
            .orElseThrow(() -> Failure.invalid("/issuer", "expected a URL"));
    JsonObjectBuilder badge =
        Documents.object()
            .add(DataModel.CONTEXT, contextOf(credential))
            .add("id", id)
            .add("type", Documents.array().add("VerifiableCredential").add("OpenBadgeCredential"))
            .add("name", achievement.name())
            .add("issuer", Achievement.typed("Profile").add("id", issuer).add("name", issuerName))
            .add("validFrom", Moments.format(now));
    Stream.of("validFrom", "validUntil", "credentialStatus")
        .filter(credential::containsKey)
        .forEach(name -> badge.add(name, credential.get(name)));
    // With an empty list of proofs, the one that is added stands in a list, as 1EdTech's schema
    // wants.
    badge
        .add(DataModel.SUBJECT, subject(claimsOf(credential), id))
        .add("proof", JsonValue.EMPTY_JSON_ARRAY);
    return PROOF.secure(badge.build(), signer, now);
  }

  private JsonObjectBuilder subject(JsonObject claims, String credentialId) {
    JsonObjectBuilder subject = Achievement.typed(SUBJECT_TYPE);
    if (email.isPresent()) {
      String salt = HexFormat.of().formatHex(Salts.of(16));
      subject.add(
          "identifier",
          Documents.array()
              .add(
                  Documents.object()
                      .add("type", "IdentityObject")
                      .add("identityType", "emailAddress")
                      .add("hashed", true)
                      .add("salt", salt)
                      .add("identityHash", "sha256$" + Sha.SHA_256.hex(email.get() + salt))));
    } else if (!claims.containsKey("id")) {
      // A badge has to name its subject somehow.
      subject.add("id", "urn:uuid:" + UUID.nameUUIDFromBytes(credentialId.getBytes(UTF_8)));
    }
    return subject.add("achievement", achievement.json()).addAll(Documents.object(claims));
  }

  private static JsonObject claimsOf(JsonObject credential) {
    JsonObject subject =
        Documents.findObject(credential, DataModel.SUBJECT).orElse(JsonValue.EMPTY_JSON_OBJECT);
    Jcs.requireExact(subject, Place.ROOT.member(DataModel.SUBJECT));
    JsonObjectBuilder claims = Documents.object();
    JsonObjectBuilder apart = Documents.object();
    subject.forEach(
        (name, value) -> {
          boolean taken =
              name.equals(APART) || (!name.equals("id") && CONTEXT.isTermOf(SUBJECT_TYPE, name));
          (!taken && CONTEXT.canSign(name, value) ? claims : apart).add(name, value);
        });
    JsonObject others = apart.build();
    return (others.isEmpty() ? claims : claims.add(APART, others)).build();
  }
}
