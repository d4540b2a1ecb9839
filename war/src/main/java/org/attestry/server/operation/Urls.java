package org.attestry.server.operation;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.rest.PercentEscapes;
import org.attestry.kernel.settings.PathReport;

/** Judges a request's URL as the client sent it. */
final class Urls {
  private Urls() {}

  static String pathOf(HttpServletRequest request) {
    return request.getAttribute(PathReport.UNREADABLE) instanceof String setAside
        ? setAside
        : request.getRequestURI();
  }

  static Optional<Failure> faultOf(HttpServletRequest request) {
    try {
      PercentEscapes.decode(pathOf(request), "The URL's path");
      PercentEscapes.decode(requireNonNullElse(request.getQueryString(), ""), "The URL's query");
    } catch (Failure malformed) {
      return Optional.of(malformed);
    }
    return Optional.ofNullable(request.getAttribute(PathReport.UNREADABLE))
        .map(
            path ->
                Failure.invalid(
                    "The URL's path must be UTF-8, hold no backslash or NUL, and stay below the root"));
  }
}
