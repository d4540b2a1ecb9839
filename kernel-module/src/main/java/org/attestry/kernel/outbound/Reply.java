package org.attestry.kernel.outbound;

import jakarta.json.JsonValue;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import okhttp3.Headers;
import okhttp3.Response;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;

/** What another server answered. */
public final class Reply {
  private final String host;
  private final int status;
  private final Headers headers;
  private final Instant received;
  private final byte[] body;

  Reply(Response response, byte[] body) {
    this(
        response.request().url().host(),
        response.code(),
        response.headers(),
        Instant.ofEpochMilli(response.receivedResponseAtMillis()),
        body);
  }

  private Reply(String host, int status, Headers headers, Instant received, byte[] body) {
    this.host = host;
    this.status = status;
    this.headers = headers;
    this.received = received;
    this.body = body;
  }

  static Reply ofFile(byte[] content) {
    return new Reply("the pinned file", 200, Headers.of(), Instant.EPOCH, content);
  }

  byte[] bytes(int limit) throws CallFailed {
    if (body.length > limit) {
      throw CallFailed.lasting(
          "the answer of " + host + " is larger than the limit of " + (limit >> 20) + " MiB");
    }
    return body;
  }

  public int status() {
    return status;
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  /** How long the server asks to be left alone, up to a day. */
  public Optional<Duration> retryAfter() {
    return RetryAfter.of(headers, received);
  }

  public Reply requireSuccess() throws CallFailed {
    if (status / 100 != 2) {
      String note = status / 100 == 3 ? ", a redirect, which is not followed" : "";
      throw new CallFailed(
          host + " answered " + status + note,
          status >= 500 || status == 408 || status == 429,
          retryAfter());
    }
    return this;
  }

  /** The body of a successful answer, under the same limits as a request's. */
  public JsonValue json() throws CallFailed {
    return requireSuccess().jsonOfAnyStatus();
  }

  /** The body, for protocols that explain an error in it. */
  public JsonValue jsonOfAnyStatus() throws CallFailed {
    return read(StrictJson::read);
  }

  JsonValue read(Function<byte[], JsonValue> reader) throws CallFailed {
    try {
      return reader.apply(body);
    } catch (Failure unreadable) {
      throw new CallFailed(
          "the answer of " + host + " cannot be read: " + unreadable.getMessage(), false);
    }
  }
}
