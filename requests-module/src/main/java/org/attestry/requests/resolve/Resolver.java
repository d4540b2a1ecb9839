package org.attestry.requests.resolve;

import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.types.library.LibraryType;

/** Chooses the facts that answer a list of requests. */
public final class Resolver {
  private static final int MULTI = 3;
  private static final Comparator<Match> NEWEST_FIRST =
      Comparator.comparing((Match match) -> match.fact().terms().issuedAt()).reversed();

  private Resolver() {}

  /** Facts of the same moment keep the order in which they are given. */
  public static Resolution resolve(
      List<Fact> facts, List<CredentialRequest> requests, Instant now) {
    List<Fact> valid = facts.stream().flatMap(fact -> fact.validAt(now).stream()).toList();
    return new Resolution(
        requests.stream()
            .map(request -> new Resolution.Entry(request, choose(valid, request)))
            .toList());
  }

  private static List<Match> choose(List<Fact> facts, CredentialRequest request) {
    List<Match> candidates = new ArrayList<>();
    gather(facts, request, candidates);
    if (candidates.size() < 2) {
      return candidates;
    }
    candidates.sort(NEWEST_FIRST);
    Map<JsonValue, Match> byValue = new LinkedHashMap<>();
    candidates.forEach(match -> byValue.putIfAbsent(match.value(), match));
    return byValue.values().stream().limit(request.multi() ? MULTI : 1).toList();
  }

  /** A child that is asked for alone is found inside composites. */
  private static void gather(List<Fact> facts, CredentialRequest request, List<Match> candidates) {
    for (Fact fact : facts) {
      if (request.accepts(fact)) {
        match(fact, request).ifPresent(candidates::add);
      } else {
        gather(fact.children(), request, candidates);
      }
    }
  }

  /** All of a match comes from one fact, so two composites are never mixed. */
  private static Optional<Match> match(Fact fact, CredentialRequest request) {
    boolean locked = request.mandatory() != CredentialRequest.Mandatory.NO;
    if (request.children().isEmpty()) {
      return Optional.of(whole(request.key(), fact, locked));
    }
    List<Match> parts = new ArrayList<>();
    for (CredentialRequest child : request.children()) {
      Optional<Match> part =
          fact.children().stream()
              .filter(child::accepts)
              .findFirst()
              .flatMap(found -> match(found, child));
      if (part.isEmpty() && child.insists()) {
        return Optional.empty();
      }
      part.ifPresent(parts::add);
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(new Match(request.key(), fact, locked, parts));
  }

  private static Match whole(String key, Fact fact, boolean locked) {
    return new Match(
        key,
        fact,
        locked,
        fact.children().stream()
            .map(child -> whole(LibraryType.keyOf(child.type()), child, locked))
            .toList());
  }
}
