package org.attestry.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.attestry.formats.baking.Baking;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.rest.PercentEscapes;
import org.jspecify.annotations.Nullable;

/** A request whose form is read strictly. The container would drop or garble a malformed field. */
final class PostedForm extends HttpServletRequestWrapper {
  /** Room for the largest image, and for the largest JSON with every byte escaped. */
  static final int MAX_BYTES = Math.max(Baking.MAX_BYTES, 3 * StrictJson.MAX_BYTES) + 4096;

  private static final int MAX_FIELDS = 10_000;

  private final Map<String, String[]> parameters = new LinkedHashMap<>();

  private PostedForm(HttpServletRequest request, Map<String, List<String>> fields) {
    super(request);
    fields.forEach((name, values) -> parameters.put(name, values.toArray(String[]::new)));
  }

  /** Any request but a URL-encoded POST comes back as it is. */
  static HttpServletRequest read(HttpServletRequest request) throws IOException {
    if (!request.getMethod().equals("POST")
        || !String.valueOf(request.getContentType())
            .toLowerCase(Locale.ROOT)
            .startsWith(MediaType.APPLICATION_FORM_URLENCODED)) {
      return request;
    }
    String[] pairs = body(request).split("&", MAX_FIELDS + 1);
    if (pairs.length > MAX_FIELDS) {
      throw Failure.of(Failure.Kind.TOO_LARGE, "The form has more than " + MAX_FIELDS + " fields");
    }
    // Now that the body is read, the container has only the query's.
    Map<String, List<String>> fields = new LinkedHashMap<>();
    request
        .getParameterMap()
        .forEach((name, values) -> fields.put(name, new ArrayList<>(List.of(values))));
    for (String pair : pairs) {
      String[] parts = pair.replace('+', ' ').split("=", 2);
      String name = PercentEscapes.decode(parts[0], "The name of a form's field");
      String place = "The form's field " + Documents.quote(name);
      fields
          .computeIfAbsent(name, first -> new ArrayList<>())
          .add(parts.length == 1 ? "" : PercentEscapes.decode(parts[1], place));
    }
    return new PostedForm(request, fields);
  }

  static Failure tooLarge() {
    return Failure.of(
        Failure.Kind.TOO_LARGE,
        "What was sent is larger than the limit of 2 MiB, or 8 MiB for an image");
  }

  private static String body(HttpServletRequest request) throws IOException {
    byte[] body = request.getInputStream().readNBytes(MAX_BYTES + 1);
    if (body.length > MAX_BYTES) {
      throw tooLarge();
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString();
    } catch (CharacterCodingException e) {
      throw Failure.invalid("The form is not UTF-8");
    }
  }

  @Override
  public @Nullable String getParameter(String name) {
    String[] values = parameters.get(name);
    return values == null ? null : values[0];
  }

  @Override
  public String @Nullable [] getParameterValues(String name) {
    return parameters.get(name);
  }

  @Override
  public Map<String, String[]> getParameterMap() {
    return Collections.unmodifiableMap(parameters);
  }

  @Override
  public Enumeration<String> getParameterNames() {
    return Collections.enumeration(parameters.keySet());
  }
}
