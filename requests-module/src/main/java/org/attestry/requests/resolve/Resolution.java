package org.attestry.requests.resolve;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;

/** What answers each request of a list. */
public record Resolution(List<Entry> entries) {
  private static final Map<String, Function<Fact, JsonValue>> METADATA =
      new TreeMap<>(
          Map.of(
              "id", fact -> Documents.string(fact.id().toString()),
              "verificationMethod", fact -> Documents.string(fact.terms().method()),
              "status", fact -> Documents.string(fact.isRevoked() ? "revoked" : "valid"),
              "issuanceDate", fact -> millis(Optional.of(fact.terms().issuedAt())),
              "expirationDate", fact -> millis(fact.terms().expiresAt()),
              "issuerUuid", fact -> Documents.string(fact.terms().issuer().toString())));

  /** A request with its matches, of which there may be none. */
  public record Entry(CredentialRequest request, List<Match> matches) {}

  /** A moment as this API writes it: milliseconds since 1970, in a string. */
  public static JsonValue millis(Optional<Instant> moment) {
    return moment
        .<JsonValue>map(known -> Documents.string(String.valueOf(known.toEpochMilli())))
        .orElse(JsonValue.NULL);
  }

  /** The types that had to be there and are not. */
  public List<String> unmet() {
    return entries.stream()
        .filter(entry -> entry.matches.isEmpty() && entry.request.insists())
        .map(entry -> entry.request.type())
        .toList();
  }

  public Stream<Match> matches() {
    return entries.stream().flatMap(entry -> entry.matches.stream());
  }

  public List<Match.Leaf> leaves() {
    return matches().flatMap(Match::leaves).toList();
  }

  /** Without the values that the holder withholds. */
  public Resolution keep(Predicate<Match.Leaf> shared) {
    return new Resolution(
        entries.stream()
            .map(
                entry ->
                    new Entry(
                        entry.request,
                        entry.matches.stream()
                            .flatMap(match -> match.keep("", shared).stream())
                            .toList()))
            .toList());
  }

  public JsonObject credentials() {
    return shape(Match::value);
  }

  /** Each kind of metadata, in exactly the shape of {@link #credentials}. */
  public JsonObject metadata() {
    JsonObjectBuilder metadata = Documents.object();
    METADATA.forEach(
        (name, of) ->
            metadata.add(
                name,
                shape(match -> match.shape(leaf -> mirror(leaf.value(), of.apply(leaf.fact()))))));
    return metadata.build();
  }

  private JsonObject shape(Function<Match, JsonValue> ofMatch) {
    JsonObjectBuilder byKey = Documents.object();
    for (Entry entry : entries) {
      if (!entry.matches.isEmpty()) {
        byKey.add(
            entry.request.key(),
            entry.request.multi()
                ? Documents.array(entry.matches.stream().map(ofMatch).toList())
                : ofMatch.apply(entry.matches.get(0)));
      }
    }
    return byKey.build();
  }

  private static JsonValue mirror(JsonValue value, JsonValue filler) {
    if (value instanceof JsonObject members) {
      JsonObjectBuilder mirrored = Documents.object();
      members.forEach((name, member) -> mirrored.add(name, mirror(member, filler)));
      return mirrored.build();
    }
    return value instanceof JsonArray items
        ? Documents.array(items.stream().map(item -> mirror(item, filler)).toList())
        : filler;
  }
}
