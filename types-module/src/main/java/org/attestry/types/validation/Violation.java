package org.attestry.types.validation;

import jakarta.json.JsonValue;
import java.util.List;

/**
 * A broken rule, in terms that do not depend on the library that found it.
 *
 * @param path the value at fault; for a missing or an unwanted member, that member
 * @param rule the keyword's value in the schema
 * @param choices the {@code anyOf} and {@code oneOf} branches that it lies in, outermost first
 */
record Violation(String path, String keyword, JsonValue rule, List<Choice> choices) {
  /**
   * One branch of a choice.
   *
   * @param path the value that the choice is about
   * @param keyword tells this choice from others about the same value
   */
  record Choice(String path, Object keyword, int branch) {}
}
