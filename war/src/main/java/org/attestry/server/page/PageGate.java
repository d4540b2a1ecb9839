package org.attestry.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.inject.spi.CDI;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.user.Users;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.rest.ErrorAnswers;
import org.attestry.kernel.rest.KeylessCallLimit;
import org.primefaces.csp.CspException;

/** Stands before every page: the sign-in, the limits on strangers, and the browser's safeguards. */
@WebFilter(
    urlPatterns = {
      "/admin/*",
      "/c/*",
      "/verify",
      "/consent",
      "/certificate",
      "/me",
      "/present",
      "/wallet/*",
      "*.xhtml",
      "/"
    })
public class PageGate extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final String SIGN_IN = "/admin/sign-in";

  @Override
  protected void doFilter(
      HttpServletRequest stripped, HttpServletResponse original, FilterChain chain)
      throws IOException, ServletException {
    var request = new PublicRequest(stripped);
    String path = request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
    if (path.startsWith("/jakarta.faces.resource/")) {
      chain.doFilter(request, original);
      return;
    }
    HttpServletResponse response = guarded(original);
    request.setCharacterEncoding(UTF_8.name());
    try {
      route(path, request, response, chain);
    } catch (ServletException | RuntimeException e) {
      Optional<Failure> refusal = Failure.behind(e).or(() -> ErrorAnswers.outage(e));
      if (refusal.isPresent() && !response.isCommitted()) {
        ErrorPage.send(refusal.get(), request, response);
      } else if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .anyMatch(CspException.class::isInstance)) {
        response.sendRedirect(request.getRequestURI());
      } else {
        throw e;
      }
    }
  }

  private static void route(
      String path, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (path.matches("/?|/admin/?")) {
      response.sendRedirect(request.getContextPath() + "/admin/overview");
      return;
    }
    if (path.startsWith("/admin/") && isSignedIn(request)) {
      chain.doFilter(PostedForm.read(request), response);
      return;
    }
    bean(KeylessCallLimit.class).admit(request);
    if (path.startsWith("/admin/") && !path.equals(SIGN_IN)) {
      toSignIn(request, response);
    } else if (request.getMethod().equals("POST")
        && (request.getContentLengthLong() < 0
            || request.getContentLengthLong() > PostedForm.MAX_BYTES)) {
      throw PostedForm.tooLarge();
    } else if (path.startsWith("/c/")) {
      String token = path.substring("/c/".length()).replaceFirst("/wallet$", "");
      request.setAttribute("token", token);
      request
          .getRequestDispatcher(path.endsWith(token) ? "/certificate" : "/wallet/add")
          .forward(PostedForm.read(request), response);
    } else {
      chain.doFilter(PostedForm.read(request), response);
    }
  }

  /** The user is read again for each request, so that deleting one takes effect at once. */
  private static boolean isSignedIn(HttpServletRequest request) {
    if (request.getSession(false) == null) {
      return false;
    }
    Visitor visitor = bean(Visitor.class);
    return bean(Users.class).find(visitor.name()).filter(visitor::is).isPresent();
  }

  private static void toSignIn(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String url = request.getContextPath() + SIGN_IN;
    if (request.getHeader("Faces-Request") == null) {
      response.sendRedirect(url);
    } else {
      response.setContentType("text/xml");
      response
          .getWriter()
          .write("<partial-response><redirect url=\"" + url + "\"/></partial-response>");
    }
  }

  private static HttpServletResponse guarded(HttpServletResponse response) {
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("X-Robots-Tag", "noindex");
    // A page's address may be a secret.
    response.setHeader("Referrer-Policy", "same-origin");
    return new HttpServletResponseWrapper(response) {
      /**
       * The container would make the address absolute, and behind a TLS proxy get its scheme wrong.
       */
      @Override
      public void sendRedirect(String location) {
        setStatus(SC_SEE_OTHER);
        setHeader("Location", location);
      }
    };
  }

  private static <T> T bean(Class<T> type) {
    return CDI.current().select(type).get();
  }
}
