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
  private static final Pattern SPARE_SLASHES = Pattern.compile("^/+|(?<=/)/+");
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
      String plain = SPARE_SLASHES.matcher(path).replaceAll("");
      if (plain.startsWith(ALIAS)) {
        plain = "v1-alpha1/" + plain.substring(ALIAS.length());
      } else if (plain.startsWith(VERSION_2)) {
        request.setProperty(VERSION_2, true);
        plain = plain.substring(VERSION_2.length());
      }
      String query = uri.getRequestUri().getRawQuery();
      request.setRequestUri(
          URI.create(uri.getBaseUri() + plain + (query == null ? "" : "?" + query)));
    }
  }
}
