package org.attestry.formats.jose;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Checker;
import org.attestry.formats.model.DataModel;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Checks VC 2.0's {@code vc+jwt} and {@code vp+jwt}, VC 1.1's JWTs, and Open Badges 3.0's. */
public final class JwtChecker implements Checker {
  private static final Pattern VERSION_2_TYPE = Pattern.compile("(v[cp])([+-]ld(\\+json)?)?\\+jwt");

  @Override
  public Optional<Candidate> recognise(JsonValue input) {
    if (!Jws.isCompact(Members.text(input))) {
      return Optional.empty();
    }
    Jws token = Jws.parse(Members.text(input));
    JsonObject payload = token.payload();
    Optional<JsonObject> wrapped =
        Documents.findObject(payload, "vc").or(() -> Documents.findObject(payload, "vp"));
    if (wrapped.isEmpty() && !payload.containsKey(DataModel.CONTEXT)) {
      return Optional.empty();
    }
    JsonObject document = wrapped.orElse(payload);
    return Optional.of(
        new Candidate(
            "jwt",
            TokenClaims.over(document, payload),
            examination -> {
              requireType(token, document, wrapped.isPresent());
              return TokenClaims.prove(token, document, payload, examination);
            }));
  }

  private static void requireType(Jws token, JsonObject document, boolean wrapped) {
    JsonObject payload = token.payload();
    if (!DataModel.isVersion2(document) && !DataModel.isVersion2(payload)) {
      return;
    }
    if (wrapped || payload.containsKey("vc") || payload.containsKey("vp")) {
      throw Failure.invalid("a VC 2.0 token is the credential itself, with no vc or vp claim");
    }
    String kind = DataModel.isPresentation(document) ? "vp" : "vc";
    boolean badge =
        Members.texts(document, "type").stream()
            .anyMatch(
                Set.of("OpenBadgeCredential", "AchievementCredential", "EndorsementCredential")
                    ::contains);
    String type = token.type();
    if (!type.isEmpty()
        && !(badge && type.equals("jwt"))
        && !(type.startsWith(kind) && VERSION_2_TYPE.matcher(type).matches())) {
      throw Failure.invalid("expected typ to be " + kind + "+jwt, got " + Documents.quote(type));
    }
  }
}
