package org.attestry.wallets.rest;

import jakarta.enterprise.inject.spi.CDI;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.identity.rest.DidDocuments;
import org.attestry.kernel.settings.Settings;
import org.attestry.wallets.key.IssuerKeys;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.key.KeyDocuments;

/**
 * Serves each project's {@code jwt-vc-issuer} metadata. The standard puts the well-known part
 * before the issuer's path, and its drafts put it after.
 */
@WebFilter({"/.well-known/*", "/projects/*"})
public class IssuerMetadata extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final String MARKER = "/.well-known/" + KeyDocuments.METADATA;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String path = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    if (!path.contains(MARKER) || !request.getMethod().matches("GET|HEAD")) {
      chain.doFilter(request, response);
      return;
    }
    URI base = bean(Settings.class).baseUrl();
    String below = path.replace(MARKER, "");
    String issuer =
        base
            + (below.startsWith(base.getPath()) ? below.substring(base.getPath().length()) : below);
    Optional<ProjectId> project =
        bean(IssuerNames.class)
            .projectOf(issuer)
            .filter(id -> bean(Projects.class).find(id).isPresent());
    if (project.isEmpty()) {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
      return;
    }
    DidDocuments.publish(
        KeyDocuments.metadata(issuer, bean(IssuerKeys.class).all(project.get())), response);
  }

  private static <T> T bean(Class<T> type) {
    return CDI.current().select(type).get();
  }
}
