package org.attestry.harness;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.kernel.json.Documents;

/** What the server answered. */
public record Answer(int status, String text, java.net.http.HttpHeaders headers) {
  public JsonObject json() {
    assertThat(headers.firstValue("Content-Type")).as(text).contains("application/json");
    return Documents.parse(text);
  }

  public JsonObject ok() {
    assertThat(status).as(text).isEqualTo(200);
    return json();
  }

  /** The message of an error that has this status and the contract's shape. */
  public String error(int expected) {
    assertThat(status).as(text).isEqualTo(expected);
    assertThat(json().getBoolean("error")).isTrue();
    return json().getString("message");
  }

  /** The paths of a 400's invalid fields. */
  public List<String> invalid() {
    error(400);
    return json()
        .getJsonArray("details")
        .getValuesAs((JsonObject detail) -> detail.getString("path"));
  }

  public List<JsonObject> items() {
    return ok().getJsonArray("items").getValuesAs(JsonObject.class);
  }

  public JsonObject created() {
    assertThat(status).as(text).isEqualTo(201);
    return json();
  }

  /** The {@code data} of an error that has this status and Verified's shape. */
  public JsonObject refusal(int expected) {
    assertThat(status).as(text).isEqualTo(expected);
    assertThat(json()).containsOnlyKeys("name", "message", "code", "className", "data");
    return json().getJsonObject("data");
  }

  /** Verified's code for this error. */
  public String code() {
    return refusal(text.contains("OCE015") ? 404 : 400).getString("errorCode");
  }
}
