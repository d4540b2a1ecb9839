package org.attestry.identity.rest;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.attestry.identity.access.ApiKeys;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.rest.Dialect;
import org.attestry.kernel.rest.KeylessCallLimit;
import org.attestry.kernel.settings.Secret;

/** Puts the rule of each route's {@link Access} in front of it, before the body is read. */
@Provider
@Singleton
public class AccessControl implements DynamicFeature {
  private static final Pattern BEARER = Pattern.compile("^Bearer +", Pattern.CASE_INSENSITIVE);

  @Context private HttpServletRequest servletRequest;

  private final ApiKeys keys;
  private final KeylessCallLimit limit;

  @Inject
  AccessControl(ApiKeys keys, KeylessCallLimit limit) {
    this.keys = keys;
    this.limit = limit;
  }

  @Override
  public void configure(ResourceInfo route, FeatureContext features) {
    if (route.getResourceClass().getName().startsWith("org.attestry.")) {
      Access access =
          requireNonNull(
              route.getResourceMethod().getAnnotation(Access.class),
              () -> route.getResourceMethod() + " has no @Access");
      boolean limited = !route.getResourceMethod().isAnnotationPresent(Unlimited.class);
      features.register(new Guard(access, limited), Priorities.AUTHENTICATION);
    }
  }

  private final class Guard implements ContainerRequestFilter {
    private final List<Scope> anyOf;
    private final Access access;
    private final boolean limited;

    Guard(Access access, boolean limited) {
      this.limited = limited;
      this.anyOf = List.of(access.value());
      this.access = access;
    }

    @Override
    public void filter(ContainerRequestContext request) {
      String header = Dialect.of(request.getUriInfo()).keyHeader();
      Optional<Secret> key =
          Optional.ofNullable(request.getHeaderString(header))
              .or(() -> Optional.ofNullable(request.getHeaderString(Dialect.CROSSMINT.keyHeader())))
              .or(() -> bearerToken(request))
              .map(text -> BEARER.matcher(text).replaceFirst(""))
              .filter(text -> !text.isBlank())
              .map(Secret::new);
      Optional<Caller> caller = key.flatMap(keys::authenticate);
      if (caller.isEmpty() && limited) {
        limit.admit(servletRequest);
      }
      if (anyOf.isEmpty() || (key.isEmpty() && access.keyless())) {
        return;
      }
      authorise(
          caller.orElseThrow(
              () -> key.isEmpty() ? Callers.missingKey(header) : unknownKey(header)));
      request.setSecurityContext(
          new Callers(caller.get(), request.getSecurityContext().isSecure()));
    }

    private void authorise(Caller caller) {
      if (caller.browser() && !access.browser()) {
        throw Failure.of(
            Failure.Kind.FORBIDDEN, "A browser key is public, so this route needs a server key");
      }
      if (Collections.disjoint(anyOf, caller.scopes())) {
        throw Failure.of(
            Failure.Kind.FORBIDDEN,
            anyOf.stream()
                .map(Scope::toString)
                .collect(Collectors.joining(" or ", "This route needs a key with the scope ", "")));
      }
    }
  }

  /** Software that is written for the VC-API can send nothing else. */
  private static Optional<String> bearerToken(ContainerRequestContext request) {
    return Optional.ofNullable(request.getHeaderString(HttpHeaders.AUTHORIZATION))
        .filter(
            text ->
                BEARER.matcher(text).find()
                    && request.getUriInfo().getPath(false).startsWith("vc/"));
  }

  private static Failure unknownKey(String header) {
    return Failure.of(
        Failure.Kind.UNAUTHENTICATED, "The key in " + header + " is unknown or deleted");
  }
}
