package org.attestry.requests.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;

class ResolverTest {
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  private static final List<LibraryType> TYPES =
      Stream.of("Address", "FullName", "Employer", "City", "FirstName", "AnnualIncome", "Ssn")
          .map(name -> Library.find(name + "Credential").orElseThrow())
          .toList();

  private record Case(List<Fact> facts, List<CredentialRequest> requests) {
    Resolution resolve() {
      return Resolver.resolve(facts, requests, NOW);
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.longs()
        .map(Random::new)
        .map(
            random ->
                new Case(
                    Stream.generate(() -> fact(TYPES.get(random.nextInt(TYPES.size())), random))
                        .limit(random.nextInt(16))
                        .toList(),
                    TYPES.stream()
                        .filter(type -> random.nextBoolean())
                        .map(type -> request(type, random))
                        .toList()));
  }

  @Property(seed = "1", tries = 500)
  void metadataMirrorsCredentials(@ForAll("cases") Case example) {
    Resolution resolution = example.resolve();
    assertThat(resolution.metadata().values())
        .hasSize(6)
        .allMatch(mirror -> outline(mirror).equals(outline(resolution.credentials())));
  }

  @Property(seed = "2", tries = 500)
  void nothingUnrequestedRevokedOrExpiredComesBack(@ForAll("cases") Case example) {
    Resolution resolution = example.resolve();
    for (Match.Leaf leaf : resolution.leaves()) {
      assertThat(leaf.fact().terms().revoked()).isFalse();
      assertThat(leaf.fact().terms().expiresAt().orElse(Instant.MAX)).isAfter(NOW);
      assertThat(isAskedFor(example.requests(), List.of(leaf.path().split("\\."))))
          .as(leaf.path())
          .isTrue();
    }
    resolution
        .entries()
        .forEach(
            entry ->
                assertThat(entry.matches().stream().map(Match::value))
                    .doesNotHaveDuplicates()
                    .hasSizeLessThanOrEqualTo(entry.request().multi() ? 3 : 1));
  }

  @Property(seed = "3", tries = 500)
  void noTwoCompositesAreMixed(@ForAll("cases") Case example) {
    example
        .resolve()
        .matches()
        .forEach(
            match ->
                assertThat(example.facts())
                    .anyMatch(
                        whole ->
                            whole
                                .leaves()
                                .toList()
                                .containsAll(match.leaves().map(Match.Leaf::fact).toList())));
  }

  @Property(seed = "4", tries = 500)
  void whatIsThereAndAskedForWithoutChildrenIsFound(@ForAll("cases") Case example) {
    for (Resolution.Entry entry : example.resolve().entries()) {
      boolean there =
          example.facts().stream()
              .flatMap(Fact::family)
              .anyMatch(
                  fact ->
                      fact.type().equals(entry.request().type()) && fact.validAt(NOW).isPresent());
      assertThat(entry.request().children().isEmpty() ? entry.matches().isEmpty() : !there)
          .isEqualTo(!there);
    }
  }

  private static boolean isAskedFor(List<CredentialRequest> requests, List<String> path) {
    return requests.stream()
        .anyMatch(
            request ->
                request.key().equals(path.get(0))
                    && (request.children().isEmpty()
                        || isAskedFor(request.children(), path.subList(1, path.size()))));
  }

  private static Object outline(JsonValue value) {
    if (value instanceof JsonObject members) {
      return members.entrySet().stream()
          .collect(Collectors.toMap(Map.Entry::getKey, member -> outline(member.getValue())));
    }
    return value instanceof JsonArray items
        ? items.stream().map(ResolverTest::outline).toList()
        : "value";
  }

  private static Fact fact(LibraryType type, Random random) {
    List<Fact> children =
        type.children().stream()
            .filter(child -> random.nextInt(4) > 0)
            .map(child -> fact(child, random))
            .toList();
    var id = new UUID(random.nextLong(), random.nextLong());
    var terms =
        new Fact.Terms(
            new ProjectId(id),
            "m",
            NOW.minusSeconds(random.nextInt(5)),
            Optional.of(NOW.plusSeconds(random.nextInt(5) - 1)).filter(end -> random.nextBoolean()),
            random.nextInt(5) == 0);
    return new Fact(
        id,
        type.name(),
        json("{'%s': 'v%s'}", type.ownField().orElse("none"), random.nextInt(3)),
        children,
        Optional.of(new CredentialId(id)),
        terms);
  }

  private static CredentialRequest request(LibraryType type, Random random) {
    return new CredentialRequest(
        type.name(),
        CredentialRequest.Mandatory.values()[random.nextInt(3)],
        random.nextBoolean(),
        type.children().stream()
            .filter(child -> random.nextInt(3) == 0)
            .map(child -> request(child, random))
            .toList(),
        Set.of());
  }
}
