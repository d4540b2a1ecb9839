package org.attestry.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.attestry.kernel.json.Documents;

/** Someone else's server, on loopback. It records what it is sent. */
public final class MockSite implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, Function<Call, Page>> routes = new ConcurrentHashMap<>();
  private final List<Call> calls = new CopyOnWriteArrayList<>();

  /** A request that arrived. */
  public record Call(String path, Map<String, List<String>> headers, String body) {
    public JsonObject json() {
      return Documents.parse(body);
    }

    public String header(String name) {
      return headers.get(name).get(0);
    }
  }

  /** What to answer. For a redirect, the body is where to. */
  public record Page(int status, String body, Charset charset) {
    public Page(int status, String body) {
      this(status, body, UTF_8);
    }
  }

  public MockSite() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  /** Serves a path, and gives its URL under the name that the server may call. */
  public String serve(String path, Function<Call, Page> route) {
    routes.put(path, route);
    return "http://localhost:" + server.getAddress().getPort() + path;
  }

  public String serve(String path, int status, Object body) {
    return serve(path, call -> new Page(status, body.toString()));
  }

  public String serve(String path, int status, byte[] body) {
    return serve(
        path,
        call ->
            new Page(
                status,
                new String(body, StandardCharsets.ISO_8859_1),
                StandardCharsets.ISO_8859_1));
  }

  /** The same URL by an address that is not on the allow list. */
  public static String forbidden(String url) {
    return url.replace("localhost", "127.0.0.1");
  }

  public List<Call> calls() {
    return List.copyOf(calls);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      var call =
          new Call(
              exchange.getRequestURI().getPath(),
              exchange.getRequestHeaders(),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8));
      calls.add(call);
      Page page = routes.getOrDefault(call.path(), unknown -> new Page(404, "")).apply(call);
      if (page.status() / 100 == 3) {
        exchange.getResponseHeaders().add("Location", page.body());
      }
      exchange.sendResponseHeaders(page.status(), page.body().isEmpty() ? -1 : 0);
      exchange.getResponseBody().write(page.body().getBytes(page.charset()));
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
