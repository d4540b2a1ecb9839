package org.attestry.types.validation;

import jakarta.json.JsonValue;
import java.util.List;

/** A library that validates. It spends from the {@link Budget}, and never touches the network. */
interface Engine {
  List<Violation> validate(JsonValue value);
}
