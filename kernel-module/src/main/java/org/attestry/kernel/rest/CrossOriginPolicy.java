package org.attestry.kernel.rest;

import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;

/**
 * Lets pages on any origin call the API. That is safe because it uses no cookies: what a page may
 * do is decided by the key that it sends.
 */
@Provider
@PreMatching
@Singleton
public class CrossOriginPolicy implements ContainerRequestFilter, ContainerResponseFilter {
  @Override
  public void filter(ContainerRequestContext request) {
    if (request.getMethod().equals(HttpMethod.OPTIONS)) {
      request.abortWith(
          Response.noContent()
              .header("Access-Control-Allow-Methods", "GET, POST")
              // The wildcard does not cover Authorization, which a wallet in a browser needs.
              .header(
                  "Access-Control-Allow-Headers",
                  Dialect.of(request.getUriInfo()) == Dialect.OAUTH
                      ? "Authorization, *"
                      : "X-API-KEY, Content-Type, *")
              .header("Access-Control-Max-Age", "86400")
              .build());
    }
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    MultivaluedMap<String, Object> headers = response.getHeaders();
    headers.putSingle("Access-Control-Allow-Origin", "*");
    headers.putSingle("X-Content-Type-Options", "nosniff");
    // Shared caches do not know that X-API-KEY makes an answer private. Only public ones are
    // tagged.
    headers.putSingle(
        HttpHeaders.CACHE_CONTROL, response.getEntityTag() == null ? "no-store" : "no-cache");
    if (response.getEntityTag() != null) {
      headers.putSingle("Access-Control-Expose-Headers", HttpHeaders.ETAG);
    }
  }
}
