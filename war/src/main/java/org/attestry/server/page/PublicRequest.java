package org.attestry.server.page;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.attestry.kernel.settings.PathReport;

/** A request with the base path put back, so that links, forms and redirects stay below it. */
final class PublicRequest extends HttpServletRequestWrapper {
  PublicRequest(HttpServletRequest request) {
    super(request);
  }

  /** Not the wrapped request's, which after a forward has the base path already. */
  @Override
  public String getContextPath() {
    return PathReport.base() + getServletContext().getContextPath();
  }

  @Override
  public String getRequestURI() {
    return PathReport.base() + super.getRequestURI();
  }
}
