package org.attestry.wallets.oauth;

import java.util.Locale;
import java.util.function.Supplier;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The errors of OAuth and of the protocols on top of it. Their names are the wire's. */
public enum OAuthError {
  INVALID_REQUEST,
  INVALID_CLIENT,
  INVALID_GRANT,
  INVALID_SCOPE,
  INVALID_AUTHORIZATION_DETAILS,
  UNSUPPORTED_GRANT_TYPE,
  UNSUPPORTED_RESPONSE_TYPE,
  INVALID_TOKEN,
  INVALID_DPOP_PROOF,
  INVALID_CREDENTIAL_REQUEST,
  UNKNOWN_CREDENTIAL_CONFIGURATION,
  UNKNOWN_CREDENTIAL_IDENTIFIER,
  INVALID_PROOF,
  INVALID_NONCE,
  INVALID_ENCRYPTION_PARAMETERS,
  CREDENTIAL_REQUEST_DENIED,
  INVALID_NOTIFICATION_ID,
  INVALID_NOTIFICATION_REQUEST;

  public Failure because(String why) {
    return this == INVALID_TOKEN || this == INVALID_CLIENT
        ? unauthenticated(why)
        : as(Failure.Kind.INVALID, why);
  }

  /** The same error as a 401. */
  public Failure unauthenticated(String why) {
    return as(Failure.Kind.UNAUTHENTICATED, why);
  }

  /** Runs a step whose refusals are this error, unless they name one of their own or will pass. */
  public <T> T covers(String what, Supplier<T> step) {
    try {
      return step.get();
    } catch (Failure failure) {
      throw failure.data().containsKey("error") || failure.kind() == Failure.Kind.UNAVAILABLE
          ? failure
          : because(what + ": " + failure.getMessage());
    }
  }

  private Failure as(Failure.Kind kind, String why) {
    return Failure.of(kind, why)
        .with(Documents.object().add("error", name().toLowerCase(Locale.ROOT)).build());
  }
}
