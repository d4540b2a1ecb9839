package org.attestry.kernel.rest;

import jakarta.inject.Singleton;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.jspecify.annotations.Nullable;

/** The one place where a failure becomes an HTTP status and the contract's error body. */
@Provider
@Singleton
public class ErrorAnswers implements ExceptionMapper<Throwable> {
  private static final Logger LOG = Logger.getLogger(ErrorAnswers.class.getName());

  /** The body of every error. */
  @JsonbPropertyOrder({"error", "message", "details"})
  public record ErrorBody(boolean error, String message, @Nullable List<Detail> details) {}

  /** One invalid field. */
  @JsonbPropertyOrder({"path", "message"})
  public record Detail(String path, String message) {}

  @Override
  public Response toResponse(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof Failure failure) {
        return refused(failure);
      }
    }
    if (thrown instanceof WebApplicationException web && web.getResponse().getStatus() < 500) {
      return unrouted(web.getResponse());
    }
    String incident = UUID.randomUUID().toString();
    LOG.log(Level.SEVERE, "Incident " + incident, thrown);
    return answer(
        Response.serverError(), "The server failed; its log has incident " + incident, List.of());
  }

  private static Response refused(Failure failure) {
    Response.ResponseBuilder response =
        switch (failure.kind()) {
          case INVALID -> Response.status(400);
          case UNAUTHENTICATED -> Response.status(401);
          case FORBIDDEN -> Response.status(403);
          case NOT_FOUND -> Response.status(404);
          case CONFLICT -> Response.status(409);
          case TOO_LARGE -> Response.status(413);
          case KEY_REUSED -> Response.status(422);
          case TOO_MANY_CALLS -> Response.status(429).header(HttpHeaders.RETRY_AFTER, 1);
        };
    return answer(response, failure.getMessage(), failure.problems());
  }

  private static Response unrouted(Response original) {
    String message =
        switch (original.getStatus()) {
          case 404 -> "There is no such route";
          case 405 -> "This route takes only " + original.getHeaderString(HttpHeaders.ALLOW);
          default -> original.getStatusInfo().getReasonPhrase();
        };
    return answer(Response.fromResponse(original), message, List.of());
  }

  private static Response answer(
      Response.ResponseBuilder response, String message, List<Problem> problems) {
    List<Detail> details =
        problems.stream().map(problem -> new Detail(problem.path(), problem.message())).toList();
    return Answers.of(response, new ErrorBody(true, message, details.isEmpty() ? null : details))
        .build();
  }
}
