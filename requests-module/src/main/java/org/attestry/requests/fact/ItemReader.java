package org.attestry.requests.fact;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.time.Timestamps;
import org.attestry.requests.resolve.Fact;
import org.attestry.requests.resolve.RequestReader;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;
import org.attestry.types.library.NoonDates;

/** Reads the items of a request into facts that have yet to be signed, and notes each fault. */
final class ItemReader {
  private static final int MAX_ITEMS = 100;

  private ItemReader() {}

  static List<Fact> readAll(Field list, ProjectId issuer, Instant now) {
    List<Field> items = list.required().items();
    if (list.is(JsonValue.EMPTY_JSON_ARRAY) || items.size() > MAX_ITEMS) {
      list.refuse("expected from 1 to " + MAX_ITEMS + " credentials");
      return List.of();
    }
    var terms = new Fact.Terms(issuer, Fact.Terms.DEFAULT_METHOD, now, Optional.empty(), false);
    List<Fact> facts =
        items.stream()
            .flatMap(item -> read(item.required(), Optional.empty(), terms).stream())
            .toList();
    RequestReader.refuseLooseAddress(list, facts.stream().map(Fact::type).toList());
    return facts;
  }

  /** An item's data: an object, or for a composite an array of items too. */
  static Optional<Fact> data(Field data, UUID id, LibraryType type, Fact.Terms terms) {
    if (type.isComposite() && data.isArray()) {
      return composite(data, id, type, terms);
    }
    if (data.get("id").isPresent()) {
      data.get("id").refuse("is not a field; an item's id goes beside its data");
    }
    return data.object()
        .map(given -> withNoonDates(type, given))
        .flatMap(
            fields -> {
              List<Problem> problems = Library.problems(type, fields);
              data.note(problems);
              return problems.isEmpty()
                  ? Optional.of(split(id, type, fields, terms))
                  : Optional.empty();
            });
  }

  /** Milliseconds since 1970, in a string or a number, or else an ISO date. */
  static Optional<Instant> expiry(Field field, Instant now) {
    Optional<Instant> expiry =
        field
            .textOrDigits()
            .flatMap(
                text ->
                    field.attempt(
                        () ->
                            Timestamps.parse(
                                text.matches("\\d{1,15}")
                                    ? Instant.ofEpochMilli(Long.parseLong(text)).toString()
                                    : text)));
    if (expiry.filter(end -> !end.isAfter(now)).isPresent()) {
      field.refuse("is in the past; expected milliseconds since 1970");
    }
    return expiry;
  }

  private static Optional<Fact> read(
      Field item, Optional<LibraryType> parent, Fact.Terms inherited) {
    item.only("type", "data", "id", "expirationDate", "verificationMethod");
    Optional<LibraryType> type =
        item.get("type")
            .required()
            .parse(
                name ->
                    Library.find(
                            parent
                                .map(known -> RequestReader.requireChildOf(known, name))
                                .orElse(name))
                        .orElseThrow(
                            () ->
                                Failure.invalid(
                                    "the library has no type "
                                        + Documents.quote(name)
                                        + "; see /api/schema")));
    UUID id =
        item.get("id")
            .parse(
                text ->
                    Ids.parse(text)
                        .orElseThrow(
                            () -> Failure.invalid("expected a UUID, got " + Documents.quote(text))))
            .orElseGet(() -> Ids.next(inherited.issuedAt()));
    var terms =
        new Fact.Terms(
            inherited.issuer(),
            item.get("verificationMethod").line(100).orElse(inherited.method()),
            inherited.issuedAt(),
            Stream.concat(
                    expiry(item.get("expirationDate"), inherited.issuedAt()).stream(),
                    inherited.expiresAt().stream())
                .min(Comparator.naturalOrder()),
            inherited.revoked());
    Field data = item.get("data").required();
    return type.flatMap(known -> data(data, id, known, terms));
  }

  private static Optional<Fact> composite(Field data, UUID id, LibraryType type, Fact.Terms terms) {
    List<Field> items = data.items();
    Map<String, Fact> children = new LinkedHashMap<>();
    for (Field item : items) {
      read(item.required(), Optional.of(type), terms)
          .ifPresent(
              child -> {
                if (children.putIfAbsent(child.type(), child) != null) {
                  item.get("type").refuse("is given twice in one " + type.name());
                }
              });
    }
    if (items.isEmpty()) {
      data.refuse("needs at least one child");
    }
    return Optional.of(
            new Fact(
                id,
                type.name(),
                JsonValue.EMPTY_JSON_OBJECT,
                List.copyOf(children.values()),
                Optional.empty(),
                terms))
        .filter(fact -> !fact.isLeaf() && children.size() == items.size())
        .flatMap(fact -> data.attempt(() -> requireValidTogether(fact)));
  }

  static Fact requireValidTogether(Fact fact) {
    Failure.refuseAny(
        Library.problems(Library.find(fact.type()).orElseThrow(), fact.merged()).stream()
            .map(
                problem ->
                    new Problem(
                        "",
                        "the parts of this " + fact.type() + " do not fit together: " + problem))
            .toList());
    return fact;
  }

  /** A composite's one-string form stays a leaf; beside children, it becomes one of them. */
  private static Fact split(UUID id, LibraryType type, JsonObject fields, Fact.Terms terms) {
    List<Fact> children = new ArrayList<>();
    for (LibraryType child : type.children()) {
      JsonObject own = select(fields, child.fields().keySet());
      if (!own.isEmpty()) {
        children.add(split(Ids.next(terms.issuedAt()), child, own, terms));
      }
    }
    if (children.isEmpty()) {
      return new Fact(id, type.name(), fields, List.of(), Optional.empty(), terms);
    }
    type.ownField()
        .filter(fields::containsKey)
        .ifPresent(
            field ->
                children.add(
                    split(Ids.next(terms.issuedAt()), type, select(fields, Set.of(field)), terms)));
    return new Fact(
        id, type.name(), JsonValue.EMPTY_JSON_OBJECT, children, Optional.empty(), terms);
  }

  private static JsonObject select(JsonObject fields, Set<String> names) {
    JsonObjectBuilder selected = Documents.object();
    names.stream()
        .filter(fields::containsKey)
        .forEach(name -> selected.add(name, fields.get(name)));
    return selected.build();
  }

  private static JsonObject withNoonDates(LibraryType type, JsonObject given) {
    JsonObjectBuilder fields = Documents.object(given);
    type.family()
        .filter(LibraryType::holdsADate)
        .flatMap(dated -> dated.ownField().stream())
        .forEach(
            name ->
                Documents.findText(given, name)
                    .flatMap(Timestamps::day)
                    .ifPresent(day -> fields.add(name, NoonDates.write(day))));
    return fields.build();
  }
}
