package org.attestry.kernel.rest;

import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.storage.Database;

/** The one place where a failure becomes an HTTP status and the contract's error body. */
@Provider
@Singleton
public class ErrorAnswers implements ExceptionMapper<Throwable> {
  private static final Logger LOG = Logger.getLogger(ErrorAnswers.class.getName());

  @Context private UriInfo uri;
  @Context private HttpServletRequest request;

  @Override
  public Response toResponse(Throwable thrown) {
    Optional<Failure> expected = Failure.behind(thrown).or(() -> Database.refusalBehind(thrown));
    if (expected.isPresent()) {
      Failure failure = expected.get();
      return answer(
          start(failure.kind()), failure.getMessage(), failure.problems(), failure.data());
    }
    if (thrown instanceof WebApplicationException web && web.getResponse().getStatus() < 500) {
      return answer(
          web.getResponse(), unrouted(web.getResponse()), List.of(), JsonValue.EMPTY_JSON_OBJECT);
    }
    String id = RequestId.of(request);
    LOG.log(Level.SEVERE, "request " + id + " failed", thrown);
    return answer(
        Response.serverError().build(),
        "The server failed; its log has request " + id,
        List.of(),
        JsonValue.EMPTY_JSON_OBJECT);
  }

  /** The refusal of a database that is away or busy. */
  public static Optional<Failure> outage(Throwable thrown) {
    return Database.refusalBehind(thrown)
        .filter(failure -> failure.kind() == Failure.Kind.UNAVAILABLE);
  }

  public static int statusOf(Failure.Kind kind) {
    return switch (kind) {
      case INVALID -> 400;
      case UNAUTHENTICATED -> 401;
      case FORBIDDEN -> 403;
      case NOT_FOUND -> 404;
      case CONFLICT -> 409;
      case TOO_LARGE -> 413;
      case KEY_REUSED -> 422;
      case TOO_MANY_CALLS -> 429;
      case UNAVAILABLE -> 503;
    };
  }

  private static Response start(Failure.Kind kind) {
    boolean passing = kind == Failure.Kind.TOO_MANY_CALLS || kind == Failure.Kind.UNAVAILABLE;
    return Response.status(statusOf(kind))
        .header(HttpHeaders.RETRY_AFTER, passing ? 1 : null)
        .build();
  }

  private static String unrouted(Response original) {
    return switch (original.getStatus()) {
      case 404 -> "There is no such route";
      case 405 -> "This route takes only " + original.getHeaderString(HttpHeaders.ALLOW);
      default -> original.getStatusInfo().getReasonPhrase();
    };
  }

  private Response answer(Response head, String message, List<Problem> problems, JsonObject data) {
    Dialect dialect = Dialect.of(uri);
    Response.ResponseBuilder answer = Response.fromResponse(head);
    if (dialect == Dialect.OAUTH && head.getStatus() == 401) {
      boolean bound =
          String.valueOf(request.getHeader(HttpHeaders.AUTHORIZATION))
              .regionMatches(true, 0, "DPoP", 0, 4);
      answer.header(
          HttpHeaders.WWW_AUTHENTICATE,
          "%s error=\"%s\""
              .formatted(bound ? "DPoP" : "Bearer", data.getString("error", "invalid_token")));
    }
    return Answers.of(answer, dialect.errorBody(head.getStatus(), message, problems, data)).build();
  }
}
