package org.attestry.requests.fact;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.kernel.json.Documents;

/**
 * Someone was shown a person's facts.
 *
 * @param target where, and which kinds of fact; never a value
 */
public record FactsDisclosed(Actor actor, String target) implements Audited {
  private static final int MAX_LENGTH = 1900;

  public static FactsDisclosed of(Actor actor, String where, Stream<String> kinds) {
    return new FactsDisclosed(
        actor,
        Documents.shorten(
            where + ": " + kinds.distinct().collect(Collectors.joining(", ")), MAX_LENGTH));
  }
}
