package org.attestry.types.polygon;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A field as JSON-LD sees it: one datatype or a nested node, and no difference between one value
 * and a list of them.
 *
 * @param path the names from the subject down to it
 * @param datatype its name in XML Schema; absent for a nested object
 */
record Term(List<String> path, String description, Optional<String> datatype, List<Term> members) {
  String name() {
    return path.get(path.size() - 1);
  }

  /** As a query names it. */
  String dottedPath() {
    return String.join(".", path);
  }

  Stream<Term> family() {
    return Stream.concat(Stream.of(this), members.stream().flatMap(Term::family));
  }
}
