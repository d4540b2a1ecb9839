package org.attestry.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.faces.context.ExternalContext;
import jakarta.faces.context.FacesContext;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.text.Language;

/** The request for the current page. */
@Named
@Singleton
public class Here {
  /** Writes a file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Writes a file's bytes. */
  interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A blank one counts as absent. */
  public Optional<String> parameter(String name) {
    return Optional.ofNullable(request().getParameter(name)).filter(value -> !value.isBlank());
  }

  public String text(String name) {
    return parameter(name).orElse("");
  }

  /** These parameters, to be read like the fields of a body. */
  public Field fields(String... names) {
    JsonObjectBuilder given = Documents.object();
    Stream.of(names).forEach(name -> parameter(name).ifPresent(value -> given.add(name, value)));
    return Field.root(given.build());
  }

  public PageRequest page() {
    return PageRequest.read(fields("cursor")).withLimit(25);
  }

  /** The page's address with its query, which a form posts back to. */
  public String url() {
    return path() + (request().getQueryString() == null ? "" : "?" + request().getQueryString());
  }

  /** The same page with another value for one parameter. */
  public String with(String name, Object value) {
    return Stream.concat(
            Stream.of(String.valueOf(request().getQueryString()).split("&"))
                .filter(pair -> pair.contains("=") && !pair.startsWith(name + "=")),
            Stream.of(name + "=" + URLEncoder.encode(value.toString(), UTF_8)))
        .collect(Collectors.joining("&", path() + "?", ""));
  }

  /** The parameter that takes a language which the visitor has chosen along; else empty text. */
  public String chosenLanguage(String separator) {
    return parameter("locale")
        .flatMap(Language::of)
        .map(chosen -> separator + "locale=" + chosen.tag())
        .orElse("");
  }

  public boolean isPost() {
    return request().getMethod().equals("POST");
  }

  /** The file that a form has sent, if one was chosen. */
  public Optional<InputStream> upload() throws IOException {
    return upload("file");
  }

  /** The same from an input of another name. */
  public Optional<InputStream> upload(String input) throws IOException {
    try {
      jakarta.servlet.http.Part file =
          String.valueOf(request().getContentType()).startsWith("multipart/")
              ? request().getPart(input)
              : null;
      return file == null || file.getSize() == 0
          ? Optional.empty()
          : Optional.of(file.getInputStream());
    } catch (ServletException | IllegalStateException e) {
      throw Failure.invalid("The file did not arrive whole, or is too large");
    }
  }

  public void goTo(String url) {
    try {
      external().redirect(url);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Answers with a file in place of the page. A byte-order mark tells a spreadsheet that CSV is
   * UTF-8.
   */
  public void download(String name, Content content) throws IOException {
    boolean csv = name.endsWith(".csv");
    attach(name, csv ? "text/csv; charset=utf-8" : "application/json");
    var out =
        new BufferedWriter(new OutputStreamWriter(external().getResponseOutputStream(), UTF_8));
    out.write(csv ? "\uFEFF" : "");
    content.writeTo(out);
    out.flush();
    FacesContext.getCurrentInstance().responseComplete();
  }

  /** The same for bytes. An SVG among them may hold a script, which must never run as ours. */
  public void download(String name, String mediaType, byte[] content) throws IOException {
    stream(name, mediaType, out -> out.write(content));
  }

  void stream(String name, String mediaType, Bytes content) throws IOException {
    attach(name, mediaType);
    external().setResponseHeader("Content-Security-Policy", "sandbox; default-src 'none'");
    content.writeTo(external().getResponseOutputStream());
    FacesContext.getCurrentInstance().responseComplete();
  }

  /** Answers with a PNG that is to be shown, not saved. */
  public void showImage(byte[] png) throws IOException {
    external().setResponseContentType("image/png");
    external().setResponseContentLength(png.length);
    external().getResponseOutputStream().write(png);
    FacesContext.getCurrentInstance().responseComplete();
  }

  private void attach(String name, String mediaType) {
    external().setResponseContentType(mediaType);
    external().setResponseHeader("Content-Disposition", "attachment; filename=\"" + name + "\"");
  }

  public HttpServletRequest request() {
    return (HttpServletRequest) external().getRequest();
  }

  public ExternalContext external() {
    return FacesContext.getCurrentInstance().getExternalContext();
  }

  private String path() {
    return request().getRequestURI();
  }
}
