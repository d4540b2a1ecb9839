package org.attestry.formats.format;

import jakarta.json.JsonObject;
import java.time.Instant;
import org.attestry.formats.key.Signer;

/** Signs credentials in one format. */
@FunctionalInterface
public interface Securer {
  /**
   * Signs a credential, so that every claim is under the signature.
   *
   * @param credential unsigned, in the shape of VC 2.0; if it has no {@code @context}, it gets the
   *     one that the format needs for its claims
   * @throws Failure naming the claim that this format cannot carry, and formats that can
   */
  Secured secure(JsonObject credential, Signer signer, Instant now);
}
