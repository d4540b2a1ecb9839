package org.attestry.formats.jose;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.time.Instant;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.key.Signer;
import org.attestry.formats.model.DataModel;
import org.attestry.kernel.json.Documents;

/** VC 2.0 secured with JOSE: the credential itself is the payload, so it can carry any claim. */
public final class VcJwt implements Securer {
  @Override
  public Secured secure(JsonObject credential, Signer signer, Instant now) {
    JsonObjectBuilder payload =
        Documents.object(DataModel.withOpenContext(credential)).add("iat", now.getEpochSecond());
    DataModel.party(credential).ifPresent(party -> payload.add("iss", party));
    String type = DataModel.isPresentation(credential) ? "vp+jwt" : "vc+jwt";
    return new Secured(
        "application/" + type, Documents.string(Jws.sign(type, payload.build(), signer)));
  }
}
