package org.attestry.formats.format;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Optional;
import java.util.function.Function;

/** Checks the proofs of one format. Dates and status are judged alike for all, afterwards. */
@FunctionalInterface
public interface Checker {
  /**
   * Looks at an object or a string, and fetches nothing. Empty if it is not in this format.
   *
   * @throws Failure if it is in this format, but broken
   */
  Optional<Candidate> recognise(JsonValue input);

  /**
   * Something that has been recognised, and not yet proven.
   *
   * @param claimed its issuer, types, id and dates under their W3C names, on its own word
   * @param proof checks that its issuer or holder signed it, or throws a {@code Failure}
   */
  record Candidate(String format, JsonObject claimed, Function<Examination, Proven> proof) {}
}
