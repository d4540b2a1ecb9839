package org.attestry.kernel.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;

/** Calls URLs that users chose, within the outbound rules and the limits on time and size. */
@Singleton
public class Outbound {
  public static final Duration TIME_LIMIT = Duration.ofSeconds(10);
  private static final int MAX_REDIRECTS = 5;
  private static final int MAX_URL_LENGTH = 2048;

  private static final int MAX_FETCHES = 16;
  private static final okhttp3.MediaType JSON = okhttp3.MediaType.get("application/json");

  /** A fetch holds up the request that needs it, so slow sites must not get all of our threads. */
  private final Semaphore fetches = new Semaphore(MAX_FETCHES);

  private final OutboundRules rules;
  private final PinnedDocuments pinned;
  private final OkHttpClient toAllowedHosts;
  private final OkHttpClient overHttps;
  private final OkHttpClient overHttp;
  private final Map<OkHttpClient, OkHttpClient> forDeliveries = new ConcurrentHashMap<>();

  /** A fetched document, and the URL that it came from in the end. */
  public record Fetched(String url, JsonValue json) {}

  /**
   * A document to download.
   *
   * @param accept the value for the header of that name
   * @param redirected whether a few redirects are followed, each of which has to pass the rules
   */
  public record Wanted(String url, String accept, int maxBytes, boolean redirected) {
    private static Wanted json(String url, boolean redirected) {
      return new Wanted(url, "application/json, */*;q=0.5", StrictJson.MAX_BYTES, redirected);
    }
  }

  private record Arrived(String url, Reply reply) {}

  @Inject
  public Outbound(Settings settings) {
    this.rules = new OutboundRules(settings.outboundAllow(), settings.closedNetwork().offline());
    this.pinned = new PinnedDocuments(settings.closedNetwork().pinned());
    this.toAllowedHosts = client(settings);
    this.overHttps = guarded(address -> rules.permits(true, address));
    this.overHttp = guarded(address -> rules.permits(false, address));
  }

  /**
   * Refuses a URL that the rules forbid today. Each call checks again, since a name can come to
   * stand for another address.
   */
  public String requireAllowed(String url) {
    try {
      HttpUrl target = parse(url);
      requireInBounds(target);
      if (!rules.trusts(target.host()) && !mayReach(target)) {
        throw forbidden(target);
      }
      return url;
    } catch (CallFailed e) {
      throw Failure.invalid(e.getMessage());
    }
  }

  /** Fetches JSON, and follows no redirect. */
  public JsonValue fetch(String url) throws CallFailed {
    return get(Wanted.json(url, false)).reply().json();
  }

  public byte[] download(Wanted wanted) throws CallFailed {
    return get(wanted).reply().requireSuccess().bytes(wanted.maxBytes());
  }

  /** The operator's file for a URL or a DID. Every fetch takes it in place of calling. */
  public Optional<byte[]> pinned(String address) throws CallFailed {
    return pinned.at(address);
  }

  public Reply post(String url, byte[] json, Map<String, String> headers, Duration timeLimit)
      throws CallFailed {
    Request request = posting(url, json).headers(okhttp3.Headers.of(headers)).build();
    return exchange(clientFor(request), request, timeLimit);
  }

  /** Posts exactly once, and waits only for the status and the headers. The reply has no body. */
  public Reply deliver(String url, byte[] json, Map<String, String> headers, Duration timeLimit)
      throws CallFailed {
    Request request =
        new Request.Builder()
            .url(parse(url))
            .headers(okhttp3.Headers.of(headers))
            .post(new SentOnce(okhttp3.RequestBody.create(json, JSON)))
            .build();
    OkHttpClient client = forDeliveries.computeIfAbsent(clientFor(request), Outbound::brief);
    try (Response response = call(client, request, timeLimit)) {
      return new Reply(response, new byte[0]);
    } catch (IOException e) {
      throw failed(request.url(), e);
    }
  }

  /**
   * Calls a URL from the operator's own settings, to which the address rules do not apply. A user
   * name and password in it are sent by Basic authentication.
   */
  public Reply postConfigured(Secret url, JsonValue json, Duration timeLimit) throws CallFailed {
    HttpUrl given = HttpUrl.parse(url.reveal());
    if (given == null) {
      throw CallFailed.lasting("its URL is malformed");
    }
    Request.Builder request =
        posting(given.newBuilder().username("").password("").toString(), Documents.bytes(json));
    if (!given.username().isEmpty() || !given.password().isEmpty()) {
      request.header("Authorization", Credentials.basic(given.username(), given.password(), UTF_8));
    }
    return exchange(toAllowedHosts, request.build(), timeLimit);
  }

  /** TLS with the roots that this client trusts. */
  public javax.net.ssl.SSLSocketFactory tls() {
    return toAllowedHosts.sslSocketFactory();
  }

  /** Fetches JSON through a few redirects, each of which has to pass the rules itself. */
  public Fetched fetchFollowingRedirects(String url) throws CallFailed {
    return fetchFollowingRedirects(url, StrictJson::read);
  }

  /** The same for a document that may be written in another notation. */
  public Fetched fetchFollowingRedirects(String url, Function<byte[], JsonValue> reader)
      throws CallFailed {
    Arrived arrived = get(Wanted.json(url, true));
    return new Fetched(arrived.url(), arrived.reply().requireSuccess().read(reader));
  }

  private Arrived get(Wanted wanted) throws CallFailed {
    Optional<byte[]> file = pinned.at(wanted.url());
    if (file.isPresent()) {
      return new Arrived(wanted.url(), Reply.ofFile(file.get()));
    }
    HttpUrl start = parse(wanted.url());
    if (!fetches.tryAcquire()) {
      throw CallFailed.passing(
          "this server is already waiting for " + MAX_FETCHES + " other documents");
    }
    try {
      return follow(start, wanted);
    } finally {
      fetches.release();
    }
  }

  private Arrived follow(HttpUrl start, Wanted wanted) throws CallFailed {
    long deadline = System.nanoTime() + TIME_LIMIT.toNanos();
    HttpUrl target = start;
    for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
      Request request = new Request.Builder().url(target).header("Accept", wanted.accept()).build();
      try (Response response =
          call(clientFor(request), request, Duration.ofNanos(deadline - System.nanoTime()))) {
        String location =
            wanted.redirected() && response.isRedirect() ? response.header("Location") : null;
        HttpUrl next = location == null ? null : target.resolve(location);
        if (next == null) {
          return new Arrived(target.toString(), reply(response, wanted.maxBytes()));
        }
        target = next;
      } catch (IOException e) {
        throw failed(target, e);
      }
    }
    throw new CallFailed("it redirects more than " + MAX_REDIRECTS + " times", false);
  }

  private void requireInBounds(HttpUrl target) throws CallFailed {
    if (rules.shuns(target.host())) {
      throw CallFailed.lasting(
          "this server is offline, and " + target.host() + " is not in ATTESTRY_OUTBOUND_ALLOW");
    }
  }

  private static Request.Builder posting(String url, byte[] json) throws CallFailed {
    return new Request.Builder().url(parse(url)).post(okhttp3.RequestBody.create(json, JSON));
  }

  private boolean mayReach(HttpUrl target) {
    try {
      return Stream.of(InetAddress.getAllByName(target.host()))
          .anyMatch(address -> rules.permits(target.isHttps(), address));
    } catch (UnknownHostException notYet) {
      return target.isHttps();
    }
  }

  private OkHttpClient clientFor(Request request) throws CallFailed {
    requireInBounds(request.url());
    OkHttpClient guarded = request.isHttps() ? overHttps : overHttp;
    return rules.trusts(request.url().host()) ? toAllowedHosts : guarded;
  }

  private static Reply exchange(OkHttpClient client, Request request, Duration timeLimit)
      throws CallFailed {
    try (Response response = call(client, request, timeLimit)) {
      return reply(response, StrictJson.MAX_BYTES);
    } catch (IOException e) {
      throw failed(request.url(), e);
    }
  }

  private static Response call(OkHttpClient client, Request request, Duration timeLimit)
      throws IOException {
    Call call = client.newCall(request.newBuilder().header("User-Agent", "Attestry").build());
    call.timeout().timeout(Math.max(1, timeLimit.toMillis()), TimeUnit.MILLISECONDS);
    return call.execute();
  }

  private static Reply reply(Response response, int maxBytes) throws IOException {
    return new Reply(response, response.body().byteStream().readNBytes(maxBytes + 1));
  }

  private static HttpUrl parse(String url) throws CallFailed {
    HttpUrl parsed = url.length() > MAX_URL_LENGTH ? null : HttpUrl.parse(url);
    if (parsed == null || !parsed.username().isEmpty() || !parsed.password().isEmpty()) {
      throw new CallFailed(
          "expected an https URL of at most 2048 characters, with no user name or password", false);
    }
    return parsed;
  }

  private static CallFailed failed(HttpUrl url, IOException cause) {
    if (cause instanceof GuardedSockets.Forbidden) {
      return forbidden(url);
    }
    String reason;
    if (cause instanceof InterruptedIOException) {
      reason = " did not answer within the time limit";
    } else if (cause instanceof UnknownHostException) {
      reason = " is not a known host";
    } else if (cause instanceof SSLException) {
      reason = " has no certificate that this server trusts (see ATTESTRY_OUTBOUND_CA)";
    } else {
      reason = " could not be reached";
    }
    return new CallFailed(url.host() + reason, true);
  }

  private static CallFailed forbidden(HttpUrl url) {
    return new CallFailed(
        "only https URLs on public addresses are allowed, unless the operator lists %s in ATTESTRY_OUTBOUND_ALLOW"
            .formatted(url.host()),
        false);
  }

  /** Each rule has a pool of its own, so that a connection is never reused under another. */
  private OkHttpClient guarded(Predicate<InetAddress> permitted) {
    return toAllowedHosts
        .newBuilder()
        .socketFactory(new GuardedSockets(permitted))
        .connectionPool(new ConnectionPool())
        .build();
  }

  /** What is sent only once must not meet a connection that the other side has closed as idle. */
  private static OkHttpClient brief(OkHttpClient client) {
    return client.newBuilder().connectionPool(new ConnectionPool(8, 1, TimeUnit.SECONDS)).build();
  }

  private static OkHttpClient client(Settings settings) {
    try {
      X509TrustManager roots = TrustedRoots.load(settings.outboundCa());
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, new TrustManager[] {roots}, null);
      return new OkHttpClient.Builder()
          .sslSocketFactory(tls.getSocketFactory(), roots)
          .proxy(Proxy.NO_PROXY)
          .followRedirects(false)
          .addNetworkInterceptor(RetryAfter::shortened)
          .readTimeout(Duration.ZERO)
          .writeTimeout(Duration.ZERO)
          .build();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("TLS is not available", e);
    }
  }
}
