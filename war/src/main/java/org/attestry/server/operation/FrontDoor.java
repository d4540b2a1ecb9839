package org.attestry.server.operation;

import jakarta.enterprise.inject.spi.CDI;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.rest.ContainerErrors;
import org.attestry.kernel.rest.ErrorAnswers;
import org.attestry.kernel.rest.RequestId;
import org.attestry.kernel.settings.Drain;
import org.attestry.server.page.Once;

/** Gives every request its id and its turn, refuses a malformed URL, and counts it. */
public class FrontDoor extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final Logger ACCESS = Logger.getLogger("org.attestry.access");

  /** Where tools and people look for these. */
  private static final Map<String, String> SHORT_PATHS =
      Map.of("/metrics", "/api/metrics", "/openapi", "/api/openapi", "/api-docs", "/api-docs.html");

  private final transient Supplier<Admission> admission =
      Once.of(() -> CDI.current().select(Admission.class).get());
  private final transient Supplier<Metrics> metrics =
      Once.of(() -> CDI.current().select(Metrics.class).get());

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    response.setHeader(RequestId.HEADER, RequestId.of(request));
    String path = request.getServletPath();
    Optional<Failure> malformed = Urls.faultOf(request);
    if (path.startsWith("/health") && malformed.isEmpty() && !Drain.isRequested()) {
      chain.doFilter(request, response);
      return;
    }
    long start = System.nanoTime();
    try {
      if (malformed.isPresent()) {
        refuse(malformed.get(), request, response);
      } else {
        serve(path, request, response, chain);
      }
    } finally {
      long took = System.nanoTime() - start;
      String route =
          request.getAttribute(RouteNames.ATTRIBUTE) instanceof String name ? name : "other";
      metrics.get().count(route, response.getStatus(), took);
      // The route and not the path, which may hold an email or a holder's link.
      ACCESS.log(
          response.getStatus() < 400 || response.getStatus() == 429 || response.getStatus() == 503
              ? Level.FINE
              : Level.INFO,
          () ->
              "request %s: %s answered %d in %d ms"
                  .formatted(
                      RequestId.of(request),
                      route,
                      response.getStatus(),
                      TimeUnit.NANOSECONDS.toMillis(took)));
    }
  }

  private static void refuse(
      Failure failure, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    ContainerErrors.write(
        Urls.pathOf(request),
        ErrorAnswers.statusOf(failure.kind()),
        failure.getMessage(),
        response);
  }

  private void serve(
      String path, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Admission.Ticket ticket;
    try {
      ticket =
          admission
              .get()
              .admit(
                  request.getHeader("Transfer-Encoding") == null
                      ? request.getContentLengthLong()
                      : StrictJson.MAX_BYTES / 8);
    } catch (Failure full) {
      response.setHeader("Retry-After", "1");
      refuse(full, request, response);
      return;
    }
    try (ticket) {
      if (SHORT_PATHS.containsKey(path)) {
        request.getRequestDispatcher(SHORT_PATHS.get(path)).forward(request, response);
      } else {
        chain.doFilter(request, response);
      }
    }
  }
}
