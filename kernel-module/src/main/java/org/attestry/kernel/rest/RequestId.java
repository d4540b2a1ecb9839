package org.attestry.kernel.rest;

import jakarta.servlet.http.HttpServletRequest;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** The id under which a request appears in its answer and in the log. */
public final class RequestId {
  public static final String HEADER = "X-Request-Id";
  private static final Pattern FORM = Pattern.compile("[\\w.:-]{1,100}");

  private RequestId() {}

  /** The caller's own if it is harmless in a log, or else a new one. */
  public static String of(HttpServletRequest request) {
    if (request.getAttribute(HEADER) instanceof String known) {
      return known;
    }
    String given = request.getHeader(HEADER);
    String id =
        given != null && FORM.matcher(given).matches()
            ? given
            : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    request.setAttribute(HEADER, id);
    return id;
  }
}
