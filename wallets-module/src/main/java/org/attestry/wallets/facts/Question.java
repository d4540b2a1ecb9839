package org.attestry.wallets.facts;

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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.requests.resolve.CredentialRequest;
import org.attestry.requests.resolve.Fact;
import org.attestry.requests.resolve.Resolver;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.dcql.ClaimPath;
import org.attestry.wallets.dcql.CredentialQuery;

/**
 * One request, put to one kind of credential.
 *
 * @param parts the carrier's that the request wants
 */
record Question(String id, CredentialRequest request, Carrier carrier, List<Carrier.Part> parts) {
  /** A wallet discloses by whole sets, so each choice of optional parts needs one. */
  private static final int MAX_OPTIONAL = 7;

  private static final Fact.Terms ANYONE =
      new Fact.Terms(new ProjectId(new UUID(0, 0)), "", Instant.EPOCH, Optional.empty(), false);

  static Question of(String id, CredentialRequest request, Carrier carrier) {
    Set<String> wanted = leavesOf(request).collect(Collectors.toSet());
    boolean registered = Library.find(request.type()).isEmpty();
    return new Question(
        id,
        request,
        carrier,
        carrier.parts().stream()
            .filter(part -> registered || wanted.contains(part.leaf()))
            .toList());
  }

  /** Empty if no credential of this kind could meet the request. */
  Optional<CredentialQuery> query() {
    List<List<Carrier.Part>> choices = choices().stream().filter(this::wouldDo).toList();
    List<CredentialQuery.Claim> claims = new ArrayList<>();
    parts.stream()
        .filter(part -> choices.stream().anyMatch(choice -> choice.contains(part)))
        .forEach(part -> claims.add(new CredentialQuery.Claim(idOf(part), part.path(), List.of())));
    // An SD-JWT shows it unasked.
    Optional<ClaimPath> method =
        carrier.method().filter(any -> carrier.format() == WalletFormat.MDOC);
    method.ifPresent(path -> claims.add(new CredentialQuery.Claim("m", path, List.of())));
    List<List<String>> sets =
        choices.stream()
            .map(
                choice ->
                    Stream.concat(choice.stream().map(this::idOf), method.map(any -> "m").stream())
                        .toList())
            .toList();
    return Optional.of(
            new CredentialQuery(
                id,
                carrier.format(),
                request.multi(),
                carrier.types().stream().map(List::of).toList(),
                List.of(),
                claims,
                sets.size() > 1 ? sets : List.of()))
        .filter(any -> !choices.isEmpty());
  }

  /** What a credential that answers it says. */
  Optional<Fact> fact(JsonObject claims, Fact.Terms terms) {
    Map<Carrier.Part, JsonValue> values = new LinkedHashMap<>();
    parts.forEach(
        part ->
            part.path().in(claims).stream()
                .findFirst()
                .flatMap(found -> part.convert().apply(found.value()))
                .ifPresent(value -> values.put(part, value)));
    return fact(carrier.type(), values, terms);
  }

  /** The largest first. Beyond the limit, optional parts come all together or not at all. */
  private List<List<Carrier.Part>> choices() {
    List<Carrier.Part> whole = parts.stream().filter(Question::standsForComposite).toList();
    List<Carrier.Part> optional =
        parts.stream().filter(part -> !part.required() && !whole.contains(part)).toList();
    List<List<Carrier.Part>> choices = new ArrayList<>();
    int all = (1 << Math.min(optional.size(), MAX_OPTIONAL)) - 1;
    for (int bits = all; bits >= 0; bits--) {
      int chosen = bits;
      choices.add(
          parts.stream()
              .filter(
                  part ->
                      part.required()
                          || (optional.contains(part)
                              && (chosen >> Math.min(optional.indexOf(part), MAX_OPTIONAL - 1) & 1)
                                  == 1))
              .toList());
    }
    choices.sort(Comparator.comparing(choice -> -choice.size()));
    whole.forEach(part -> choices.add(List.of(part)));
    return choices;
  }

  /** The resolver itself decides, so that a request means here what it means there. */
  private boolean wouldDo(List<Carrier.Part> choice) {
    Map<Carrier.Part, JsonValue> values = new LinkedHashMap<>();
    choice.forEach(part -> values.put(part, JsonValue.TRUE));
    List<Fact> facts = fact(carrier.type(), values, ANYONE).stream().toList();
    return Resolver.resolve(facts, List.of(fromAnyone(request)), Instant.EPOCH)
        .matches()
        .findAny()
        .isPresent();
  }

  private String idOf(Carrier.Part part) {
    return "c" + parts.indexOf(part);
  }

  private static Optional<Fact> fact(
      String type, Map<Carrier.Part, JsonValue> values, Fact.Terms terms) {
    List<Fact> children =
        Library.find(type).stream()
            .flatMap(known -> known.children().stream())
            .flatMap(child -> fact(child.name(), values, terms).stream())
            .toList();
    JsonObjectBuilder own = Documents.object();
    values.forEach(
        (part, value) -> {
          if (children.isEmpty() && part.leaf().equals(type)) {
            own.add(part.field(), value);
          }
        });
    return Optional.of(
            new Fact(UUID.randomUUID(), type, own.build(), children, Optional.empty(), terms))
        .filter(fact -> !fact.isLeaf() || !fact.data().isEmpty());
  }

  /** Older clients give a whole composite as one string. */
  private static boolean standsForComposite(Carrier.Part part) {
    return Library.find(part.leaf()).filter(LibraryType::isComposite).isPresent();
  }

  private static Stream<String> leavesOf(CredentialRequest request) {
    return request.children().isEmpty()
        ? Library.find(request.type()).stream().flatMap(LibraryType::family).map(LibraryType::name)
        : request.children().stream().flatMap(Question::leavesOf);
  }

  private static CredentialRequest fromAnyone(CredentialRequest request) {
    return new CredentialRequest(
        request.type(),
        request.mandatory(),
        request.multi(),
        request.children().stream().map(Question::fromAnyone).toList(),
        Set.of());
  }
}
