package org.attestry.kernel.rest;

import jakarta.inject.Singleton;
import jakarta.servlet.http.HttpServletRequest;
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
  private static final String VERSION_2 = "v2/";

  /** Whether the client called below {@code /api/v2}, which routing does not tell apart. */
  public static boolean isVersion2(HttpServletRequest request) {
    return request.getAttribute(VERSION_2) != null;
  }

  @Override
  public void filter(ContainerRequestContext request) {
    // Every answer has one form, so there is nothing to negotiate.
    request.getHeaders().remove(HttpHeaders.ACCEPT);

    UriInfo uri = request.getUriInfo();
    String path = uri.getPath(false);
    if (path.startsWith("/")
        || path.startsWith(ALIAS)
        || path.startsWith(VERSION_2)
        || path.contains("//")) {
      String plain =
          DOUBLED_SLASH
              .matcher(path)
              .replaceAll("/")
              .replaceFirst("^/", "")
              .replaceFirst("^" + ALIAS, "v1-alpha1/");
      if (plain.startsWith(VERSION_2)) {
        request.setProperty(VERSION_2, true);
        plain = plain.substring(VERSION_2.length());
      }
      String query = uri.getRequestUri().getRawQuery();
      request.setRequestUri(
          URI.create(uri.getBaseUri() + plain + (query == null ? "" : "?" + query)));
    }
  }
}
