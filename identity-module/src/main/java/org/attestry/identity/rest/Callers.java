package org.attestry.identity.rest;

import jakarta.ws.rs.core.SecurityContext;
import java.security.Principal;
import java.util.Optional;
import org.attestry.identity.access.Caller;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.rest.Dialect;

/** Carries the {@link Caller} from the access check to the resource. */
public final class Callers implements SecurityContext {
  private final Caller caller;
  private final boolean secure;

  Callers(Caller caller, boolean secure) {
    this.caller = caller;
    this.secure = secure;
  }

  public static Caller of(SecurityContext security) {
    return ifAny(security).orElseThrow(Callers::missingKey);
  }

  public static Optional<Caller> ifAny(SecurityContext security) {
    return security.getUserPrincipal() instanceof Caller caller
        ? Optional.of(caller)
        : Optional.empty();
  }

  public static Failure missingKey() {
    return missingKey(Dialect.CROSSMINT.keyHeader());
  }

  static Failure missingKey(String header) {
    return Failure.of(Failure.Kind.UNAUTHENTICATED, "Send an API key in the header " + header);
  }

  @Override
  public Principal getUserPrincipal() {
    return caller;
  }

  @Override
  public boolean isUserInRole(String role) {
    return false;
  }

  @Override
  public boolean isSecure() {
    return secure;
  }

  @Override
  public String getAuthenticationScheme() {
    return "API_KEY";
  }
}
