package org.attestry.kernel.rest;

import jakarta.json.JsonObject;
import org.attestry.kernel.json.Field;

/** The JSON object that a request carried, read strictly. */
public record JsonBody(JsonObject json) {
  public Field fields() {
    return Field.root(json);
  }
}
