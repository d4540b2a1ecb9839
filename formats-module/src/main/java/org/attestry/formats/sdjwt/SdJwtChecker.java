package org.attestry.formats.sdjwt;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Checker;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Proven;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.jose.TokenClaims;
import org.attestry.formats.model.DataModel;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Checks an SD-JWT VC, a W3C credential in an SD-JWT, or a plain SD-JWT; and its key binding. */
public final class SdJwtChecker implements Checker {
  private static final List<String> NEVER_CONCEALED =
      List.of("iss", "nbf", "exp", "cnf", "vct", "vct#integrity", "status");

  @Override
  public Optional<Candidate> recognise(JsonValue input) {
    String text = Members.text(input);
    int end = text.indexOf('~');
    if (end < 0 || !Jws.isCompact(text.substring(0, end))) {
      return Optional.empty();
    }
    Jws token = Jws.parse(text.substring(0, end));
    boolean w3c =
        !token.type().equals(SdJwtVc.TYPE)
            && !token.payload().containsKey("vct")
            && token.payload().containsKey(DataModel.CONTEXT);
    JsonObject payload = token.payload();
    return Optional.of(
        new Candidate(
            w3c ? "vc+sd-jwt" : "sd-jwt",
            w3c ? TokenClaims.over(payload, payload) : envelope(payload),
            examination -> prove(text, token, w3c, examination)));
  }

  private static Proven prove(String text, Jws token, boolean w3c, Examination examination) {
    if (!token.type().endsWith("sd-jwt") && !Set.of("", "jwt").contains(token.type())) {
      throw Failure.invalid("expected typ to be dc+sd-jwt, got " + Documents.quote(token.type()));
    }
    String name = Documents.find(token.payload(), "_sd_alg").map(Members::text).orElse("sha-256");
    Sha sha =
        Sha.named(name)
            .orElseThrow(
                () ->
                    Failure.invalid(
                        "expected _sd_alg to be a SHA-2, got " + Documents.quote(name)));
    List<String> parts = List.of(text.split("~", Disclosures.MAX + 3));
    List<String> disclosures = parts.subList(1, parts.size() - 1);
    JsonObject claims = Disclosures.reveal(token.payload(), disclosures, sha);
    Proven proven =
        (w3c
                ? TokenClaims.prove(token, claims, claims, examination)
                : plain(token, claims, examination))
            .placedBy(() -> Disclosures.revealInPlace(token.payload(), disclosures, sha));
    String binding = parts.get(parts.size() - 1);
    if (binding.isEmpty()) {
      return proven;
    }
    String presented =
        Encodings.base64Url(sha.of(text.substring(0, text.length() - binding.length())));
    return proven.heldWith(KeyBinding.check(Jws.parse(binding), claims, presented, examination));
  }

  private static Proven plain(Jws token, JsonObject claims, Examination examination) {
    if (token.type().equals(SdJwtVc.TYPE) && Documents.findText(claims, "vct").isEmpty()) {
      throw Failure.invalid("/vct", "expected the credential's type");
    }
    for (String name : NEVER_CONCEALED) {
      if (claims.containsKey("vct")
          && claims.containsKey(name)
          && !token.payload().containsKey(name)) {
        throw Failure.invalid(
            "/" + name, "may not be a disclosure, as its holder could withhold it");
      }
    }
    Optional<String> issuer = Documents.findText(claims, "iss");
    Signatory signer = token.signer(issuer, PublishedKeys.ASSERTION, examination);
    return Proven.token(
        Documents.object(envelope(claims))
            .add("issuer", issuer.orElse(signer.controller()))
            .build(),
        claims,
        Members.without(claims, SdJwtVc.REGISTERED.toArray(String[]::new)),
        signer);
  }

  /**
   * Only registered claims count: one named {@code issuer} or {@code validUntil} is the subject's.
   */
  private static JsonObject envelope(JsonObject claims) {
    JsonObjectBuilder envelope = Documents.object();
    Documents.findText(claims, "vct").ifPresent(type -> envelope.add("vct", type));
    if (claims.containsKey("status")
        && Documents.findObject(claims, "status", "status_list").isEmpty()) {
      envelope.add(
          "credentialStatus", Documents.object().add("type", "status without status_list"));
    }
    return TokenClaims.over(envelope.build(), claims);
  }
}
