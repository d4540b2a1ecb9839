package org.attestry.kernel.failure;

/**
 * One invalid field.
 *
 * @param path a JSON Pointer to the field; a query parameter or header counts as a top-level member
 * @param message what was wrong, and what would be right
 */
public record Problem(String path, String message) {
  /** The same problem, seen from the document that holds this one at {@code prefix}. */
  public Problem under(String prefix) {
    return new Problem(prefix + path, message);
  }

  @Override
  public String toString() {
    return path.isEmpty() ? message : path + ": " + message;
  }
}
