package org.attestry.requests.fact;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.kernel.json.Field;
import org.attestry.requests.resolve.Fact;
import org.attestry.types.library.Library;

/**
 * What a PATCH does to an item, as a pure function. A signed credential never changes, so a leaf
 * that has to be different loses its credential, to be signed anew under the same id. Only new data
 * makes it newer.
 */
final class Change {
  private static final Map<String, Boolean> REVOKED = Map.of("valid", false, "revoked", true);

  private Change() {}

  /** Notes faults on the body, which the caller finishes. */
  static Fact apply(Fact item, Field body, Instant now) {
    Fact changed = item;
    if (body.get("data").isPresent()) {
      changed =
          ItemReader.data(
                  body.get("data"),
                  item.id(),
                  Library.find(item.type()).orElseThrow(),
                  item.terms().at(now).revoked(item.isRevoked()))
              .map(fresh -> keepIds(fresh, item))
              .orElse(item);
    }
    if (body.object().filter(members -> members.containsKey("expirationDate")).isPresent()) {
      Optional<Instant> end = ItemReader.expiry(body.get("expirationDate"), now);
      changed =
          changed.map(
              fact ->
                  fact.terms().expiresAt().equals(end)
                      ? fact
                      : fact.with(fact.terms().until(end)).signedAs(Optional.empty()));
    }
    Optional<Boolean> revoked = body.get("status").choice(REVOKED);
    return revoked.isEmpty() ? changed : changed.map(fact -> withStatus(fact, revoked.get()));
  }

  private static Fact withStatus(Fact fact, boolean revoked) {
    Fact marked = fact.with(fact.terms().revoked(revoked));
    return fact.terms().revoked() && !revoked ? marked.signedAs(Optional.empty()) : marked;
  }

  /** A child of a type that was there before keeps its id. */
  private static Fact keepIds(Fact fresh, Fact old) {
    List<Fact> children =
        fresh.children().stream()
            .map(
                child ->
                    old.children().stream()
                        .filter(before -> before.type().equals(child.type()))
                        .findFirst()
                        .map(before -> keepIds(child, before))
                        .orElse(child))
            .toList();
    return new Fact(
        old.id(), fresh.type(), fresh.data(), children, Optional.empty(), fresh.terms());
  }
}
