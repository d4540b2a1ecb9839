package org.attestry.issuance.chain;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.outbound.Reply;
import org.attestry.kernel.settings.ChainSettings;

/**
 * Carries calls to one chain's URL. A call that meets a rate limit waits and is made again, so that
 * its caller keeps what the calls before it have found out.
 */
final class Endpoint {
  private static final int TRIES = 10;
  private static final int FIRST_PAUSE_MILLIS = 500;
  private static final int MAX_DOUBLINGS = 2;
  private static final int MAX_QUOTE = 200;
  private static final int SHORTEST_KEY = 16;

  /** A provider may ask for a day, and lift its limit sooner because the operator has paid. */
  private static final Duration LONGEST_QUIET = Duration.ofMinutes(5);

  private final ChainSettings settings;
  private final Outbound outbound;
  private final Clock clock;

  /** A pause that the provider has asked for holds for every caller. */
  private final AtomicReference<Instant> quietUntil = new AtomicReference<>(Instant.EPOCH);

  /** Waiting holds up a request, so a rate limit must not get all of our threads. */
  private final Semaphore waitingRequests = new Semaphore(32);

  /** Who calls, and so how long one call may wait. */
  enum Patience {
    OF_A_REQUEST(10),
    OF_A_JOB(60);

    private final int seconds;

    Patience(int seconds) {
      this.seconds = seconds;
    }
  }

  Endpoint(ChainSettings settings, Outbound outbound, Clock clock) {
    this.settings = settings;
    this.outbound = outbound;
    this.clock = clock;
  }

  /** The whole answer, which holds a result or an error, whichever HTTP status it came with. */
  JsonValue ask(Patience patience, String method, List<Object> parameters) throws CallFailed {
    JsonObject request =
        Documents.object()
            .add("jsonrpc", "2.0")
            .add("id", 1)
            .add("method", method)
            .add("params", Documents.array(parameters))
            .build();
    Instant deadline = clock.instant().plusSeconds(patience.seconds);
    try {
      for (int tried = 0; tried < TRIES; tried++) {
        Instant next =
            Collections.max(List.of(clock.instant().plus(pause(tried)), quietUntil.get()));
        if (next.isAfter(deadline) || !waitUntil(next, patience)) {
          break;
        }
        Optional<JsonValue> answer = post(request);
        if (answer.isPresent()) {
          return answer.get();
        }
      }
      throw CallFailed.passing("its provider's rate limit is used up");
    } catch (CallFailed e) {
      throw e.about("the " + settings.name() + " node is not available").asPassing();
    }
  }

  /** A node's words, fit to be shown to anyone: without the key that its URL may hold. */
  String quote(String words) {
    String safe = words.replaceAll("\\p{Cntrl}", " ");
    for (String part : settings.rpc().reveal().split("[/:@?&=]", -1)) {
      safe = part.length() < SHORTEST_KEY ? safe : safe.replace(part, "***");
    }
    return Documents.shorten(safe, MAX_QUOTE);
  }

  /** Empty if the call was turned away by a rate limit. */
  private Optional<JsonValue> post(JsonObject request) throws CallFailed {
    Reply reply = outbound.postConfigured(settings.rpc(), request, Outbound.TIME_LIMIT);
    JsonValue body = bodyOf(reply);
    Optional<RpcError> error = RpcError.in(body);
    if (reply.status() == 429
        || (reply.status() == 503 && reply.retryAfter().isPresent())
        || error.filter(RpcError::isRateLimit).isPresent()) {
      reply
          .retryAfter()
          .or(() -> error.flatMap(RpcError::backoff))
          .map(asked -> clock.instant().plus(Collections.min(List.of(asked, LONGEST_QUIET))))
          .ifPresent(until -> quietUntil.updateAndGet(old -> Collections.max(List.of(old, until))));
      return Optional.empty();
    }
    // A gateway's own errors come as JSON too, but not in the form of JSON-RPC.
    if (Documents.findText(body, "error", "message").isEmpty()) {
      reply.requireSuccess();
    }
    return Optional.of(body);
  }

  private static JsonValue bodyOf(Reply reply) throws CallFailed {
    try {
      return reply.jsonOfAnyStatus();
    } catch (CallFailed unreadable) {
      if (reply.status() / 100 == 2) {
        throw unreadable;
      }
      return JsonValue.NULL;
    }
  }

  /** Up to half as long again by chance, so that callers do not come back together. */
  private static Duration pause(int tried) {
    if (tried == 0) {
      return Duration.ZERO;
    }
    int millis = FIRST_PAUSE_MILLIS << Math.min(tried - 1, MAX_DOUBLINGS);
    return Duration.ofMillis(millis + ThreadLocalRandom.current().nextLong(millis / 2));
  }

  /** False if the caller cannot wait. */
  private boolean waitUntil(Instant moment, Patience patience) {
    Duration left = Duration.between(clock.instant(), moment);
    if (left.isNegative() || left.isZero()) {
      return true;
    }
    int places = patience == Patience.OF_A_REQUEST ? 1 : 0;
    if (!waitingRequests.tryAcquire(places)) {
      return false;
    }
    try {
      Thread.sleep(left.toMillis() + 1);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      waitingRequests.release(places);
    }
  }
}
