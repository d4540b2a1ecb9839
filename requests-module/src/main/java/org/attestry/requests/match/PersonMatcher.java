package org.attestry.requests.match;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Transactions;
import org.attestry.requests.person.Identifiers;
import org.attestry.requests.resolve.Fact;
import org.attestry.requests.risk.Histories;
import org.attestry.requests.risk.History;

/** Identifies the person, within the limit on wrong inputs. */
@Singleton
public class PersonMatcher {
  private static final int WRONG_VALUES = 3;

  private final Histories histories;
  private final Transactions transactions;

  @Inject
  PersonMatcher(Histories histories, Transactions transactions) {
    this.histories = histories;
    this.transactions = transactions;
  }

  /**
   * What a request says about whom it means.
   *
   * @param always whether an input is needed even where only one person fits
   */
  public record Claim(
      ProjectId asker, Identifiers whom, Map<Input, String> inputs, boolean always) {}

  /** Whether any one person could meet the requests. */
  public static boolean anyoneMeets(
      List<Holding> holdings, Optional<Contact> email, Predicate<List<Fact>> requests) {
    return Identification.people(holdings, email).stream()
        .map(Identification::factsOf)
        .anyMatch(requests);
  }

  /**
   * The one person's holdings. Inputs are judged one request at a time, and a wrong one is counted
   * before the refusal is thrown, so concurrent guesses get no more tries.
   *
   * @param history as it was a moment ago, which is enough where there is no input
   */
  public List<Holding> identify(Claim claim, List<Holding> holdings, History history) {
    transactions.requireNone();
    Identification found =
        Identification.of(holdings, claim.whom().email(), claim.inputs(), claim.always());
    requireTriesLeft(
        claim.inputs().isEmpty() ? history : transactions.call(() -> count(claim, found)));
    return found.outcome().get();
  }

  private History count(Claim claim, Identification found) {
    Contact proved = claim.whom().proved();
    History before = histories.hold(claim.asker(), proved);
    if (exhausted(before).isEmpty()) {
      found
          .wrong()
          .forEach(
              input ->
                  histories.note(
                      claim.asker(),
                      proved,
                      input.whenWrong(),
                      Optional.ofNullable(claim.inputs().get(input))));
    }
    return before;
  }

  private static void requireTriesLeft(History history) {
    if (!exhausted(history).isEmpty()) {
      throw Refusal.TOO_MANY_INPUTS.because(
          "Too many wrong values were tried for this person; try again in 30 minutes",
          Documents.object().add("inputAttemptsExceeded", Input.keys(exhausted(history))));
    }
  }

  private static List<Input> exhausted(History history) {
    return Stream.of(Input.values())
        .filter(input -> history.recent(input.whenWrong()) >= WRONG_VALUES)
        .toList();
  }
}
