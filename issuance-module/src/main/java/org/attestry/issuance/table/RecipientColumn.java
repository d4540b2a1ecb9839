package org.attestry.issuance.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the column of the recipients, which is never that of a buyer or a manager. */
final class RecipientColumn {
  private RecipientColumn() {}

  static void find(Plan plan) {
    Header header = plan.columns().header();
    List<Integer> spoken = plan.freeWhere(Headings::speaksOfEmail);
    List<Integer> filled =
        spoken.stream().filter(plan.columns().samples()::holdsAddresses).toList();
    List<Integer> candidates = filled.isEmpty() ? spoken : filled;
    Optional<List<Integer>> named =
        plan.firstOf(Headings.RECIPIENT.stream().map(List::of).toList());
    List<Integer> chosen =
        named.orElse(
            candidates.stream()
                .filter(column -> !Headings.speaksOfABystander(header.plain().get(column)))
                .toList());
    if (chosen.size() != 1) {
      ask(plan, Stream.concat(chosen.stream(), candidates.stream()).distinct().toList());
      return;
    }
    // No list of bystanders is complete, so an unusual heading counts only where it has no rival.
    List<Integer> unheaded =
        plan.free().stream()
            .filter(
                column ->
                    !spoken.contains(column) && isEmail(plan.columns().samples().example(column)))
            .toList();
    if (named.isEmpty() && !unheaded.isEmpty()) {
      ask(plan, Stream.concat(unheaded.stream(), chosen.stream()).toList());
      return;
    }
    plan.giveRole(ColumnUse.RECIPIENT, chosen.get(0));
    List<Integer> rivals = filled.stream().filter(column -> !chosen.contains(column)).toList();
    if (!rivals.isEmpty()) {
      plan.note(
          "The recipients are those under %s, not %s"
              .formatted(header.quote(chosen), header.quote(rivals)));
    }
  }

  private static boolean isEmail(String text) {
    return text.contains("@") && Headings.isAddress(text);
  }

  private static void ask(Plan plan, List<Integer> spoken) {
    Samples samples = plan.columns().samples();
    List<Integer> likely =
        spoken.isEmpty() ? samples.filled().filter(samples::holdsAddresses).toList() : spoken;
    plan.ask(
        (spoken.isEmpty()
                ? "no heading says recipient or email"
                : "it is not clear who the recipients are")
            + (likely.isEmpty()
                ? ""
                : "; they could be under " + plan.columns().header().quote(likely)),
        "$" + Header.letterOf(likely.isEmpty() ? 0 : likely.get(0)),
        ColumnUse.RECIPIENT);
  }
}
