package org.attestry.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.rest.ErrorAnswers;
import org.attestry.kernel.text.Html;
import org.attestry.kernel.text.Language;

/** Tells a visitor why there is no page. */
final class ErrorPage {
  private ErrorPage() {}

  static void send(Failure failure, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status = ErrorAnswers.statusOf(failure.kind());
    response.resetBuffer();
    response.setStatus(status);
    if (failure.kind() == Failure.Kind.TOO_MANY_CALLS) {
      response.setHeader("Retry-After", "1");
    }
    response.setContentType("text/html; charset=utf-8");
    Language language = Say.languageOf(request, Optional.empty());
    String page =
        Resources.text(ErrorPage.class, "error.html")
            .formatted(
                request.getContextPath(),
                Html.escape(Say.refusal(language, failure)),
                Html.escape(Say.bundle("errors").get(language, "title")),
                language.code(),
                language.direction());
    try {
      response.getWriter().write(page);
    } catch (IllegalStateException streamInUse) {
      response.getOutputStream().write(page.getBytes(UTF_8));
    }
  }
}
