package org.attestry.formats.sdjwt;

import jakarta.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Examination;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.model.Moments;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The holder's own signature over a presented SD-JWT. */
final class KeyBinding {
  private static final Duration FRESH_FOR = Duration.ofMinutes(5);

  private KeyBinding() {}

  /** Gives the key that the issuer bound the credential to, if it signed this presentation. */
  static VerifyingKey check(Jws binding, JsonObject claims, String hash, Examination examination) {
    VerifyingKey key =
        Documents.findObject(claims, "cnf", "jwk")
            .map(VerifyingKey::fromJwk)
            .or(
                () ->
                    Documents.findText(claims, "cnf", "kid")
                        .flatMap(
                            id ->
                                new PublishedKeys(examination)
                                    .method(id, PublishedKeys.AUTHENTICATION)
                                    .key()))
            .orElseThrow(() -> Failure.invalid("it has a key binding, but names no key in cnf"));
    if (!binding.type().equals("kb+jwt") || !binding.isSignedBy(key, examination)) {
      throw Failure.invalid("the key binding is not a kb+jwt by the key in cnf");
    }
    JsonObject signed = binding.payload();
    if (!Members.text(signed, "sd_hash").equals(hash)) {
      throw Failure.invalid("the key binding is for other disclosures than these");
    }
    Instant now = examination.inquiry().now();
    Instant latest = now.plus(Examination.CLOCK_SKEW);
    if (Documents.find(signed, "iat")
            .flatMap(Moments::read)
            .filter(at -> !at.isAfter(latest))
            .isEmpty()
        || Documents.find(signed, "exp")
            .flatMap(Moments::read)
            .filter(at -> !at.isAfter(now))
            .isPresent()) {
      throw Failure.invalid("the key binding has no iat, is dated in the future, or has expired");
    }
    // Without a nonce, only its age keeps it from being replayed.
    if (examination.inquiry().domain().isPresent()
        && examination.inquiry().challenge().isEmpty()
        && Documents.find(signed, "iat")
            .flatMap(Moments::read)
            .filter(now.minus(FRESH_FOR)::isAfter)
            .isPresent()) {
      throw Failure.invalid("the key binding is older than 5 minutes, and answers no challenge");
    }
    examination.requireAnswer(signed, "nonce", "aud");
    return key;
  }
}
