package org.attestry.formats.sdjwt;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Salts;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.model.Moments;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/**
 * Makes an SD-JWT VC. The subject's members, without {@code id}, are top-level claims, and each
 * member and list item can be disclosed alone at every depth. A member whose name the format
 * reserves goes under {@code credentialSubject}.
 *
 * <p>Of the credential it takes the subject, {@code issuer} as {@code iss}, {@code id} as {@code
 * jti}, and its dates as {@code nbf} and {@code exp}. {@code iat} is the {@code now} that it gets.
 *
 * @param vct the credential's type
 * @param status from {@code TokenStatusList.entry}
 * @param holderKey the key that the holder has to prove when presenting
 */
public record SdJwtVc(String vct, Optional<JsonObject> status, Optional<VerifyingKey> holderKey)
    implements Securer {
  static final String TYPE = "dc+sd-jwt";

  /** The names that say something about the token, not about its subject. */
  static final Set<String> REGISTERED =
      Set.of("iss", "aud", "iat", "nbf", "exp", "jti", "cnf", "vct", "vct#integrity", "status");

  private static final int SALT_BYTES = 16;

  @Override
  public Secured secure(JsonObject credential, Signer signer, Instant now) {
    return secure(credential, signer, now, Set.of());
  }

  /** The same, but these top-level claims are in the clear, so that no holder can withhold them. */
  public Securer showing(Set<String> names) {
    return (credential, signer, now) -> secure(credential, signer, now, names);
  }

  private Secured secure(JsonObject credential, Signer signer, Instant now, Set<String> shown) {
    JsonObject subject =
        Documents.findObject(credential, DataModel.SUBJECT)
            .orElseThrow(() -> Failure.invalid("/" + DataModel.SUBJECT, "expected an object"));
    requireDisclosable(subject, Place.ROOT.member(DataModel.SUBJECT));
    List<String> disclosures = new ArrayList<>();
    JsonObjectBuilder payload =
        Documents.object()
            .add(
                "iss",
                Members.id(credential, "issuer")
                    .orElseThrow(() -> Failure.invalid("/issuer", "expected a URL")))
            .add("iat", now.getEpochSecond())
            .add("vct", vct);
    Documents.findText(credential, "id").ifPresent(id -> payload.add("jti", id));
    seconds(credential, "validFrom").ifPresent(start -> payload.add("nbf", start));
    seconds(credential, "validUntil").ifPresent(end -> payload.add("exp", end));
    status.ifPresent(entry -> payload.add("status", entry));
    holderKey.ifPresent(key -> payload.add("cnf", Documents.object().add("jwk", key.jwk())));
    JsonObject claims = claimsOf(subject);
    shown.stream().filter(claims::containsKey).forEach(name -> payload.add(name, claims.get(name)));
    JsonObject concealed = Members.without(claims, shown.toArray(String[]::new));
    payload
        .addAll(Documents.object(conceal(concealed, disclosures).asJsonObject()))
        .add("_sd_alg", "sha-256");
    if (disclosures.size() > Disclosures.MAX) {
      throw Failure.invalid(
          "/" + DataModel.SUBJECT,
          "has more than the limit of " + Disclosures.MAX + " members and items; jwt can carry it");
    }
    var token = new StringBuilder(Jws.sign(TYPE, payload.build(), signer)).append('~');
    disclosures.forEach(disclosure -> token.append(disclosure).append('~'));
    return new Secured("application/" + TYPE, Documents.string(token.toString()));
  }

  /** A subject's members where the token has them, which is where a query finds them. */
  public static JsonObject claimsOf(JsonObject subject) {
    JsonObjectBuilder claims = Documents.object();
    JsonObjectBuilder reserved = Documents.object();
    subject.forEach(
        (name, value) -> {
          if (REGISTERED.contains(name) || name.equals("sub") || name.equals(DataModel.SUBJECT)) {
            reserved.add(name, value);
          } else if (!name.equals("id")) {
            claims.add(name, value);
          }
        });
    JsonObject apart = reserved.build();
    return (apart.isEmpty() ? claims : claims.add(DataModel.SUBJECT, apart)).build();
  }

  /** Verifiers refuse a claim with one of the names that RFC 9901 gives a meaning, at any depth. */
  private static void requireDisclosable(JsonValue value, Place place) {
    if (value instanceof JsonObject members) {
      members.forEach(
          (name, member) -> {
            if (Disclosures.MARKERS.contains(name) || name.equals("_sd_alg")) {
              throw place.member(name).invalid("an SD-JWT can have no claim of this name; jwt can");
            }
            requireDisclosable(member, place.member(name));
          });
    } else if (value instanceof JsonArray items) {
      for (int index = 0; index < items.size(); index++) {
        requireDisclosable(items.get(index), place.item(index));
      }
    }
  }

  private static JsonValue conceal(JsonValue value, List<String> disclosures) {
    if (value instanceof JsonObject members && !members.isEmpty()) {
      // Sorted, so that the digests' order says nothing of the claims'.
      Set<String> digests = new TreeSet<>();
      members.forEach(
          (name, member) ->
              digests.add(
                  disclose(salted().add(name).add(conceal(member, disclosures)), disclosures)));
      return Documents.object().add(Disclosures.MEMBERS, Documents.array(digests)).build();
    }
    if (value instanceof JsonArray items) {
      JsonArrayBuilder hidden = Documents.array();
      for (JsonValue item : items) {
        String digest = disclose(salted().add(conceal(item, disclosures)), disclosures);
        hidden.add(Documents.object().add(Disclosures.ITEM, digest));
      }
      return hidden.build();
    }
    return value;
  }

  private static JsonArrayBuilder salted() {
    return Documents.array().add(Encodings.base64Url(Salts.of(SALT_BYTES)));
  }

  private static String disclose(JsonArrayBuilder content, List<String> disclosures) {
    String disclosure = Encodings.base64Url(content.build());
    disclosures.add(disclosure);
    return Encodings.base64Url(Sha.SHA_256.of(disclosure));
  }

  private static Optional<Long> seconds(JsonObject credential, String name) {
    return Moments.of(credential, name).map(Instant::getEpochSecond);
  }
}
