package org.attestry.kernel.rest;

import jakarta.json.JsonValue;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.util.List;

/** Gives the contract's error body to requests that the container refuses before any route. */
@WebServlet("/WEB-INF/error")
public class ContainerErrors extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status =
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer given
            ? given
            : 404;
    String message =
        switch (status) {
          case 400 ->
              "The request cannot be read; check its URL, and that Content-Type is application/json";
          case 404 -> "There is no such route";
          default ->
              "The request failed with status "
                  + status
                  + "; the log has request "
                  + RequestId.of(request);
        };
    write(
        String.valueOf(request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI)),
        status,
        message,
        response);
  }

  /** Answers in the dialect of the path that was asked for. */
  public static void write(String uri, int status, String message, HttpServletResponse response)
      throws IOException {
    response.setStatus(status);
    response.setContentType(MediaType.APPLICATION_JSON);
    response
        .getOutputStream()
        .write(
            Answers.bytes(
                Dialect.of(uri.replaceFirst("^.*?/api/", ""))
                    .errorBody(status, message, List.of(), JsonValue.EMPTY_JSON_OBJECT)));
  }
}
