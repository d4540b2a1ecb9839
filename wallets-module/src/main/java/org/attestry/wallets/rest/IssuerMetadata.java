package org.attestry.wallets.rest;

import jakarta.enterprise.inject.spi.CDI;
import jakarta.json.JsonObject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.identity.rest.DidDocuments;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.rest.ContainerErrors;
import org.attestry.kernel.rest.ErrorAnswers;
import org.attestry.kernel.rest.KeylessCallLimit;
import org.attestry.kernel.settings.Settings;
import org.attestry.wallets.key.IssuerKeys;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.key.KeyDocuments;
import org.attestry.wallets.offer.CredentialIssuer;
import org.attestry.wallets.vci.Metadata;

/**
 * Serves what each project says about itself below {@code /.well-known}. The standards put the
 * well-known part before the issuer's path, and their drafts put it after.
 */
@WebFilter({"/.well-known/*", "/projects/*"})
public class IssuerMetadata extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final String CREDENTIAL_ISSUER = "openid-credential-issuer";
  private static final Pattern MARKER =
      Pattern.compile(
          "/\\.well-known/("
              + KeyDocuments.METADATA
              + "|"
              + CREDENTIAL_ISSUER
              + "|oauth-authorization-server)(?=/|$)");

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String path = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    Matcher marker = MARKER.matcher(path);
    if (!marker.find() || !request.getMethod().matches("GET|HEAD")) {
      chain.doFilter(request, response);
      return;
    }
    String document = marker.group(1);
    URI base = bean(Settings.class).baseUrl();
    String below = marker.replaceFirst("").replaceFirst("/$", "");
    String url =
        base
            + (below.startsWith(base.getPath()) ? below.substring(base.getPath().length()) : below);
    try {
      DidDocuments.publish(
          document.equals(KeyDocuments.METADATA) ? keysAt(url) : protocolAt(url, document, request),
          response);
    } catch (RuntimeException e) {
      Failure failure = Failure.behind(e).or(() -> ErrorAnswers.outage(e)).orElseThrow(() -> e);
      ContainerErrors.write(
          "/api/wallet", ErrorAnswers.statusOf(failure.kind()), failure.getMessage(), response);
    }
  }

  private static JsonObject keysAt(String url) {
    ProjectId project =
        bean(IssuerNames.class)
            .projectOf(url)
            .filter(IssuerMetadata::exists)
            .orElseThrow(IssuerMetadata::unknown);
    return KeyDocuments.metadata(url, bean(IssuerKeys.class).all(project));
  }

  private static JsonObject protocolAt(String url, String document, HttpServletRequest request) {
    bean(KeylessCallLimit.class).admit(request);
    CredentialIssuer issuer =
        CredentialIssuer.at(bean(IssuerNames.class), url)
            .filter(found -> exists(found.project()))
            .orElseThrow(IssuerMetadata::unknown);
    return document.equals(CREDENTIAL_ISSUER)
        ? bean(Metadata.class).ofIssuer(issuer)
        : bean(Metadata.class).ofAuthorizationServer(issuer);
  }

  private static boolean exists(ProjectId project) {
    return bean(Projects.class).find(project).isPresent();
  }

  private static Failure unknown() {
    return Failure.notFound("There is no issuer at this address");
  }

  private static <T> T bean(Class<T> type) {
    return CDI.current().select(type).get();
  }
}
