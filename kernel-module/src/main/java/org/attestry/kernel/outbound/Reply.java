package org.attestry.kernel.outbound;

import jakarta.json.JsonValue;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;

/** What another server answered. */
public final class Reply {
  private final String host;
  private final int status;
  private final byte[] body;

  Reply(String host, int status, byte[] body) {
    this.host = host;
    this.status = status;
    this.body = body;
  }

  public int status() {
    return status;
  }

  public Reply requireSuccess() throws CallFailed {
    if (status / 100 != 2) {
      String note = status / 100 == 3 ? ", a redirect, which is not followed" : "";
      throw new CallFailed(
          host + " answered " + status + note, status >= 500 || status == 408 || status == 429);
    }
    return this;
  }

  /** The body of a successful answer, under the same limits as a request's. */
  public JsonValue json() throws CallFailed {
    requireSuccess();
    try {
      return StrictJson.read(body);
    } catch (Failure unreadable) {
      throw new CallFailed(
          "the answer of " + host + " cannot be read: " + unreadable.getMessage(), false);
    }
  }
}
