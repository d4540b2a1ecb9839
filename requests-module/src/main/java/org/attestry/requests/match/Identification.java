package org.attestry.requests.match;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.requests.resolve.Fact;

/**
 * Which one person is meant, as a pure function.
 *
 * @param outcome gives that person's holdings, or throws why there is none
 * @param wrong the inputs that contradict the record
 */
public record Identification(Supplier<List<Holding>> outcome, Set<Input> wrong) {

  /** Holders of two projects are one person only where their emails are equal. */
  static List<List<Holding>> people(List<Holding> holdings, Optional<Contact> email) {
    Map<Object, List<Holding>> byEmail = new LinkedHashMap<>();
    holdings.forEach(
        holding ->
            byEmail
                .computeIfAbsent(
                    holding.email().isPresent() ? holding.email().get() : new Object(),
                    key -> new ArrayList<>())
                .add(holding));
    return email.map(byEmail::get).map(List::of).orElse(List.copyOf(byEmail.values()));
  }

  static Identification of(
      List<Holding> holdings, Optional<Contact> email, Map<Input, String> inputs, boolean always) {
    List<List<Holding>> people = people(holdings, email);
    if (people.isEmpty()) {
      return refused(
          Refusal.NOTHING_FOUND.because("No credentials were found for this person"), Set.of());
    }
    // Among several, someone with nothing on record must not be what a wrong guess leaves over.
    boolean needsProof = always || people.size() > 1;
    List<List<Holding>> fitting = fitting(people, inputs, needsProof);
    if (fitting.size() == 1) {
      return new Identification(() -> fitting.get(0), nobodys(people, inputs));
    }
    Set<Input> wrong = fitting.isEmpty() ? wrong(people, inputs) : Set.of();
    if (wrong.isEmpty()) {
      return refused(needed(deciding(people, inputs)), wrong);
    }
    return refused(
        Refusal.INPUT_MISMATCH.because(
            wrong.stream()
                .map(input -> input.label() + " mismatch")
                .collect(Collectors.joining(" and ", "", "."))),
        wrong);
  }

  /**
   * The inputs that could still single someone out. Before any is given, all are named, so that the
   * answer tells nothing of what is on record.
   */
  private static List<Input> deciding(List<List<Holding>> people, Map<Input, String> inputs) {
    return Stream.of(Input.values())
        .filter(
            input ->
                inputs.isEmpty()
                    || (!inputs.containsKey(input) && couldDecide(input, people, inputs)))
        .toList();
  }

  /**
   * Whether some value of the input, alone or beside those given, would leave exactly one person.
   */
  private static boolean couldDecide(
      Input input, List<List<Holding>> people, Map<Input, String> inputs) {
    return people.stream()
        .filter(person -> contradicted(person, inputs).isEmpty())
        .flatMap(person -> input.onRecord(factsOf(person)).stream())
        .anyMatch(
            value -> {
              Map<Input, String> more = new EnumMap<>(inputs);
              more.put(input, value);
              return Stream.of(more, Map.of(input, value))
                  .anyMatch(given -> fitting(people, given, true).size() == 1);
            });
  }

  private static List<List<Holding>> fitting(
      List<List<Holding>> people, Map<Input, String> inputs, boolean needsProof) {
    return people.stream()
        .filter(
            person ->
                contradicted(person, inputs).isEmpty()
                    && (!needsProof || isConfirmed(person, inputs, people.size() == 1)))
        .toList();
  }

  private static Failure needed(List<Input> inputs) {
    return Refusal.INPUT_NEEDED.because(
        inputs.isEmpty()
            ? "Several people fit, and no further input can tell them apart; ask by email"
            : inputs.stream()
                .map(Input::key)
                .collect(
                    Collectors.joining(
                        ", ", "Additional information is required to source data for user: ", "")),
        Documents.object().add("additionalInputs", Input.keys(inputs)));
  }

  public static List<Fact> factsOf(List<Holding> person) {
    return person.stream().flatMap(holding -> holding.facts().stream()).toList();
  }

  /**
   * Those that are nobody's; or, if each is somebody's but none is one person's, all that clash.
   */
  private static Set<Input> wrong(List<List<Holding>> people, Map<Input, String> inputs) {
    return nobodys(people, inputs).isEmpty() ? clashing(people, inputs) : nobodys(people, inputs);
  }

  /**
   * These count as wrong even if another input finds someone, or they could be guessed for free.
   */
  private static Set<Input> nobodys(List<List<Holding>> people, Map<Input, String> inputs) {
    Set<Input> nobodys = clashing(people, inputs);
    nobodys.removeIf(
        input ->
            people.stream()
                .anyMatch(person -> input.onRecord(factsOf(person)).contains(inputs.get(input))));
    return nobodys;
  }

  private static Set<Input> clashing(List<List<Holding>> people, Map<Input, String> inputs) {
    Set<Input> clashing = EnumSet.noneOf(Input.class);
    people.forEach(person -> clashing.addAll(contradicted(person, inputs)));
    return clashing;
  }

  private static List<Input> contradicted(List<Holding> person, Map<Input, String> inputs) {
    return inputs.keySet().stream()
        .filter(
            input -> {
              Set<String> right = input.onRecord(factsOf(person));
              return !right.isEmpty() && !right.contains(inputs.get(input));
            })
        .toList();
  }

  /** The only candidate needs no match if there is nothing to check an input against. */
  private static boolean isConfirmed(
      List<Holding> person, Map<Input, String> inputs, boolean alone) {
    List<Input> checkable =
        Stream.of(Input.values())
            .filter(input -> !input.onRecord(factsOf(person)).isEmpty())
            .toList();
    return checkable.isEmpty()
        ? alone && !inputs.isEmpty()
        : checkable.stream().anyMatch(inputs::containsKey);
  }

  private static Identification refused(Failure failure, Set<Input> wrong) {
    return new Identification(
        () -> {
          throw failure;
        },
        wrong);
  }
}
