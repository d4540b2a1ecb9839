package org.attestry.identity.rest;

import jakarta.enterprise.inject.spi.CDI;
import jakarta.json.JsonObject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.identity.did.Did;
import org.attestry.identity.did.HostedDids;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Ids;

/**
 * Serves each project's did:web document. The first project's is looked for in {@code .well-known}
 * at a host's root, and directly below a base URL that has a path.
 */
@WebServlet({"/.well-known/did.json", "/did.json", "/projects/*"})
public class DidDocuments extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final Pattern PATH = Pattern.compile("/([^/]+)/did\\.json");

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    HostedDids hosted = CDI.current().select(HostedDids.class).get();
    Optional<Did> did =
        request.getPathInfo() == null
            ? Optional.of(hosted.root()).filter(root -> request.getServletPath().endsWith(".json"))
            : Optional.of(PATH.matcher(request.getPathInfo()))
                .filter(Matcher::matches)
                .flatMap(parts -> Ids.parse(parts.group(1)))
                .map(id -> hosted.below(new ProjectId(id)));
    Optional<JsonObject> document = did.flatMap(hosted::document);
    if (document.isEmpty()) {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
      return;
    }
    publish(document.get(), response);
  }

  /** Answers with keys, which any page may read and no cache may keep unchecked. */
  public static void publish(JsonObject document, HttpServletResponse response) throws IOException {
    response.setContentType(MediaType.APPLICATION_JSON);
    response.setHeader("Access-Control-Allow-Origin", "*");
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-cache");
    response.getOutputStream().write(Documents.bytes(document));
  }
}
