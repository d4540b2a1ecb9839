package org.attestry.kernel.rest;

import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.Provider;
import java.net.URI;
import java.util.regex.Pattern;

/** Brings the spellings that clients use for one request down to one, before it is routed. */
@Provider
@PreMatching
@Singleton
public class RequestNormaliser implements ContainerRequestFilter {
  private static final Pattern DOUBLED_SLASH = Pattern.compile("//+");
  private static final String ALIAS = "unstable/";

  @Override
  public void filter(ContainerRequestContext request) {
    // Every answer has one form, so there is nothing to negotiate.
    request.getHeaders().remove(HttpHeaders.ACCEPT);

    UriInfo uri = request.getUriInfo();
    String path = uri.getPath(false);
    if (path.startsWith("/") || path.startsWith(ALIAS) || path.contains("//")) {
      String plain =
          DOUBLED_SLASH
              .matcher(path)
              .replaceAll("/")
              .replaceFirst("^/", "")
              .replaceFirst("^" + ALIAS, "v1-alpha1/");
      String query = uri.getRequestUri().getRawQuery();
      request.setRequestUri(
          URI.create(uri.getBaseUri() + plain + (query == null ? "" : "?" + query)));
    }
  }
}
