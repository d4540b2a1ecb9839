package org.attestry.formats.jose;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.time.Instant;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.jsonld.PinnedContexts;
import org.attestry.formats.key.Signer;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.model.Moments;
import org.attestry.kernel.json.Documents;

/**
 * A credential as VC 1.1 puts it into a JWT, which OpenID4VCI calls {@code jwt_vc_json}: in the
 * claim {@code vc}, with that version's context and names for dates, which the token's own claims
 * repeat.
 */
public final class VcJwt11 implements Securer {
  /** Version 2.0's context has the terms of status lists, and 1.1's lacks them. */
  private static final String STATUS_CONTEXT = "https://www.w3.org/ns/credentials/status/v1";

  @Override
  public Secured secure(JsonObject credential, Signer signer, Instant now) {
    Instant from = Moments.of(credential, "validFrom").orElse(now);
    JsonObjectBuilder inner =
        Documents.object(
                DataModel.withContext(
                    Members.without(credential, "validFrom", "validUntil"), contextOf(credential)))
            .add("issuanceDate", Moments.format(from));
    JsonObjectBuilder payload =
        Documents.object().add("iat", now.getEpochSecond()).add("nbf", from.getEpochSecond());
    DataModel.party(credential).ifPresent(issuer -> payload.add("iss", issuer));
    Documents.findText(credential, "id").ifPresent(id -> payload.add("jti", id));
    Documents.findText(credential, DataModel.SUBJECT, "id").ifPresent(id -> payload.add("sub", id));
    Moments.of(credential, "validUntil")
        .ifPresent(
            until -> {
              inner.add("expirationDate", Moments.format(until));
              payload.add("exp", until.getEpochSecond());
            });
    String token = Jws.sign("JWT", payload.add("vc", inner).build(), signer);
    return new Secured("application/jwt", Documents.string(token));
  }

  private static JsonArray contextOf(JsonObject credential) {
    JsonArrayBuilder contexts =
        Documents.array().add(PinnedContexts.CREDENTIALS_V1).add(STATUS_CONTEXT);
    Documents.findOneOrMany(DataModel.withOpenContext(credential), DataModel.CONTEXT).stream()
        .skip(1)
        .forEach(contexts::add);
    return contexts.build();
  }
}
