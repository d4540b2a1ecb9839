package org.attestry.wallets.facts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.requests.resolve.CredentialRequest;
import org.attestry.requests.resolve.CredentialRequest.Mandatory;
import org.attestry.requests.resolve.Fact;
import org.attestry.requests.resolve.Resolution;
import org.attestry.requests.resolve.Resolver;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;
import org.attestry.wallets.copy.Card;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.dcql.CredentialQuery;
import org.attestry.wallets.dcql.Query;
import org.junit.jupiter.api.Test;

class QuestionnaireTest {
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  private static final Fact.Terms TERMS =
      new Fact.Terms(new ProjectId(new UUID(1, 1)), "document", NOW, Optional.empty(), false);
  private static final Catalogue CATALOGUE = new Catalogue(TypeId::name, name -> List.of());
  private static final List<LibraryType> HELD = types("Address", "FullName", "Ssn", "Email");
  private static final List<LibraryType> ASKED =
      types("Address", "FullName", "Ssn", "City", "FirstName", "Phone");

  /** What a wallet holds: a type, and what the paths of its format start from. */
  private record Held(WalletFormat format, String type, JsonObject document) {}

  private record Case(List<Fact> facts, List<CredentialRequest> requests, WalletFormat format) {
    Questionnaire questionnaire() {
      return new Questionnaire(requests, CATALOGUE);
    }

    List<Held> wallet() {
      return facts.stream().map(this::copy).toList();
    }

    private Held copy(Fact fact) {
      JsonObject claims = Documents.object(fact.merged()).add(Card.METHOD, TERMS.method()).build();
      String docType = Card.docTypeOf(TypeId.builtIn(fact.type()));
      return format == WalletFormat.MDOC
          ? new Held(format, docType, Documents.object().add(docType, claims).build())
          : new Held(format, fact.type(), claims);
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.longs()
        .map(Random::new)
        .map(
            random ->
                new Case(
                    HELD.stream().flatMap(type -> fact(type, random).stream()).toList(),
                    ASKED.stream()
                        .filter(type -> random.nextBoolean())
                        .map(type -> request(type, random))
                        .toList(),
                    random.nextBoolean() ? WalletFormat.SD_JWT : WalletFormat.MDOC))
        .filter(example -> !example.requests().isEmpty());
  }

  @Property(seed = "1", tries = 150)
  void aWalletGivesWhatTheResolverWouldGiveForTheSameFacts(@ForAll("cases") Case example) {
    Resolution expected = Resolver.resolve(example.facts(), example.requests(), NOW);
    Resolution given =
        example.questionnaire().resolve(answers(example.questionnaire(), example.wallet()), NOW);

    assertThat(given.credentials()).isEqualTo(expected.credentials());
    assertThat(given.unmet()).isEqualTo(expected.unmet());
    assertThat(given.metadata().get(Card.METHOD)).isEqualTo(expected.metadata().get(Card.METHOD));
  }

  @Property(seed = "2", tries = 150)
  void theQueryCanBeMetExactlyIfEveryMandatoryRequestCan(@ForAll("cases") Case example) {
    Set<String> answered =
        answers(example.questionnaire(), example.wallet()).stream()
            .map(Questionnaire.Answer::queryId)
            .collect(Collectors.toSet());

    assertThat(catchThrowable(() -> example.questionnaire().query().met(answered)) == null)
        .isEqualTo(Resolver.resolve(example.facts(), example.requests(), NOW).unmet().isEmpty());
  }

  @Property(seed = "3", tries = 150)
  void aWalletDisclosesNothingThatTheResultLeavesOut(@ForAll("cases") Case example) {
    List<Questionnaire.Answer> answers = answers(example.questionnaire(), example.wallet());
    String result = example.questionnaire().resolve(answers, NOW).credentials().toString();

    assertThat(
            answers.stream()
                .flatMap(
                    answer ->
                        Pattern.compile("value of \\w+")
                            .matcher(answer.claims().toString())
                            .results()))
        .allMatch(disclosed -> result.contains(disclosed.group()));
  }

  @Property(seed = "4", tries = 50)
  void theQueryIsOneThatTheStrictReaderTakes(@ForAll("cases") Case example) {
    Query query = example.questionnaire().query();
    Field written = Field.root(query.json());
    Query read = Query.read(written);
    written.finish();

    assertThat(read).isEqualTo(query);
  }

  @Test
  void anEuIdentityAndADrivingLicenceAnswerInTheLibrarysWords() {
    var questionnaire =
        new Questionnaire(
            types("FullName", "BirthDate", "Sex", "State").stream()
                .map(QuestionnaireTest::whole)
                .toList(),
            CATALOGUE);
    var pid =
        new Held(
            WalletFormat.SD_JWT,
            "urn:eudi:pid:1",
            json(
                "{'given_name': 'Odile', 'family_name': 'Roux', 'birthdate': '1990-02-03', 'sex': 2, 'address': {'region': 'Jura', 'locality': 'Dole'}}"));
    var licence =
        new Held(
            WalletFormat.MDOC,
            "org.iso.18013.5.1.mDL",
            json(
                "{'org.iso.18013.5.1': {'given_name': 'Odile', 'family_name': 'Roux', 'birth_date': '1990-02-03', 'sex': 2, 'resident_state': 'FR-Jura'}}"));

    for (Held document : List.of(pid, licence)) {
      assertThat(
              questionnaire.resolve(answers(questionnaire, List.of(document)), NOW).credentials())
          .isEqualTo(
              json(
                  "{'fullName': {'firstName': 'Odile', 'lastName': 'Roux'}, 'birthDate': '1990-02-03', 'sex': 'Female', 'state': 'Jura'}"));
    }
  }

  @Test
  void aMandatoryRequestThatNoWalletCouldMeetIsRefusedAtOnce() {
    var unknown = new CredentialRequest("Pottery", Mandatory.YES, false, List.of(), Set.of());

    assertThatThrownBy(() -> new Questionnaire(List.of(unknown), CATALOGUE).query())
        .hasMessageContaining("Pottery");
  }

  /** For each set, the first option that something in the wallet meets. */
  private static List<Questionnaire.Answer> answers(
      Questionnaire questionnaire, List<Held> wallet) {
    Query query = questionnaire.query();
    return query.sets().stream()
        .flatMap(
            set ->
                set.options().stream()
                    .map(option -> query.find(option.get(0)).orElseThrow())
                    .flatMap(
                        asked ->
                            wallet.stream()
                                .filter(held -> held.format() == asked.format())
                                .flatMap(held -> answer(asked, held).stream()))
                    .limit(1))
        .toList();
  }

  private static Optional<Questionnaire.Answer> answer(CredentialQuery asked, Held held) {
    try {
      JsonObject claims =
          asked.excerpt(
              new CredentialQuery.Candidate(List.of(held.type()), List.of(), held.document()));
      return Optional.of(
          new Questionnaire.Answer(
              asked.id(), claims, held.document(), TERMS.issuer(), NOW, Optional.empty()));
    } catch (Failure unfit) {
      return Optional.empty();
    }
  }

  private static Optional<Fact> fact(LibraryType type, Random random) {
    List<Fact> children =
        type.children().stream().flatMap(child -> fact(child, random).stream()).toList();
    JsonObject data =
        type.isComposite()
            ? JsonValue.EMPTY_JSON_OBJECT
            : Documents.object()
                .add(type.ownField().orElseThrow(), "value of " + type.name())
                .build();
    return Optional.of(
            new Fact(UUID.randomUUID(), type.name(), data, children, Optional.empty(), TERMS))
        .filter(fact -> type.isComposite() ? !children.isEmpty() : random.nextInt(4) > 0);
  }

  private static CredentialRequest request(LibraryType type, Random random) {
    boolean whole = random.nextBoolean();
    return new CredentialRequest(
        type.name(),
        Mandatory.values()[random.nextInt(3)],
        random.nextInt(4) == 0,
        type.children().stream()
            .filter(child -> !whole && random.nextBoolean())
            .map(child -> request(child, random))
            .toList(),
        Set.of());
  }

  private static CredentialRequest whole(LibraryType type) {
    return new CredentialRequest(type.name(), Mandatory.YES, false, List.of(), Set.of());
  }

  private static List<LibraryType> types(String... names) {
    return Stream.of(names).map(name -> Library.find(name + "Credential").orElseThrow()).toList();
  }
}
