package org.attestry.kernel.rest;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;

/** Gives the contract's error body to requests that the container refuses before any route. */
@WebServlet("/WEB-INF/error")
public class ContainerErrors extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status = (Integer) request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE);
    String message =
        switch (status) {
          case 400 ->
              "The request cannot be read; check its URL, and that Content-Type is application/json";
          case 404 -> "There is no such route";
          default -> "The request failed with status " + status;
        };
    response.setContentType(MediaType.APPLICATION_JSON);
    response
        .getOutputStream()
        .write(Answers.bytes(new ErrorAnswers.ErrorBody(true, message, null)));
  }
}
