package org.attestry.wallets.facts;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.requests.resolve.CredentialRequest;
import org.attestry.requests.resolve.Fact;
import org.attestry.requests.resolve.Resolution;
import org.attestry.requests.resolve.Resolver;
import org.attestry.wallets.dcql.CredentialQuery;
import org.attestry.wallets.dcql.Query;

/** A list of the resolver's requests, as a wallet is asked them. */
public final class Questionnaire {
  private final List<CredentialRequest> requests;
  private final List<Question> questions = new ArrayList<>();

  /**
   * A credential that has passed, as the answer to one query.
   *
   * @param claims those that were asked for
   * @param document all that it shows
   * @param issuer the project that signed it, or an id that stands for its issuer elsewhere
   */
  public record Answer(
      String queryId,
      JsonObject claims,
      JsonObject document,
      ProjectId issuer,
      Instant issuedAt,
      Optional<Instant> expiresAt) {}

  public Questionnaire(List<CredentialRequest> requests, Catalogue catalogue) {
    this.requests = requests;
    for (CredentialRequest request : requests) {
      for (Carrier carrier : catalogue.carrying(request.type())) {
        String id =
            request.key().replaceAll("[^\\w-]", "_")
                + "-"
                + carrier.name()
                + "-"
                + questions.size();
        questions.add(Question.of(id.substring(Math.max(0, id.length() - 100)), request, carrier));
      }
    }
  }

  /**
   * One set for each request, with an option for each kind of credential that could meet it.
   *
   * @throws Failure if no wallet could meet a mandatory request, or any at all
   */
  public Query query() {
    List<CredentialQuery> credentials = new ArrayList<>();
    List<Query.Choice> sets = new ArrayList<>();
    for (CredentialRequest request : requests) {
      List<CredentialQuery> options =
          questionsOf(request).flatMap(question -> question.query().stream()).toList();
      if (options.isEmpty() && request.insists()) {
        throw Failure.invalid(
            "no credential in a wallet can meet the request for "
                + Documents.quote(request.type()));
      }
      if (!options.isEmpty()) {
        credentials.addAll(options);
        sets.add(
            new Query.Choice(
                options.stream().map(option -> List.of(option.id())).toList(), request.insists()));
      }
    }
    if (sets.isEmpty()) {
      throw Failure.invalid("names no type that this project knows");
    }
    return new Query(credentials, sets);
  }

  /** Each request is met only by what the holder gave for it. */
  public Resolution resolve(List<Answer> answers, Instant now) {
    return new Resolution(
        requests.stream()
            .map(
                request ->
                    Resolver.resolve(
                            questionsOf(request)
                                .flatMap(question -> facts(question, answers))
                                .toList(),
                            List.of(request),
                            now)
                        .entries()
                        .get(0))
            .toList());
  }

  private Stream<Question> questionsOf(CredentialRequest request) {
    return questions.stream().filter(question -> question.request().equals(request));
  }

  private static Stream<Fact> facts(Question question, List<Answer> answers) {
    return answers.stream()
        .filter(answer -> answer.queryId().equals(question.id()))
        .flatMap(
            answer -> {
              String method =
                  question.carrier().method().stream()
                      .flatMap(path -> path.in(answer.document()).stream())
                      .flatMap(found -> Documents.findText(found.value()).stream())
                      .findFirst()
                      .orElse(question.carrier().usualMethod());
              return question
                  .fact(
                      answer.claims(),
                      new Fact.Terms(
                          answer.issuer(), method, answer.issuedAt(), answer.expiresAt(), false))
                  .stream();
            });
  }
}
