package org.attestry.issuance.table;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Line;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormField;

/**
 * What each column of a header stands for. Case, spaces and punctuation make no difference.
 *
 * @param expiry -1 if there is no such column
 * @param others the columns that have a heading and stand for nothing
 */
record Columns(
    Line header, int recipient, int expiry, Map<Integer, FormField> fields, List<Integer> others) {
  private static final List<String> RECIPIENT =
      List.of("recipient", "email", "emailaddress", "recipientemail");
  private static final List<String> EXPIRY = List.of("expiresat", "expires", "expiry");

  /** Empty unless the line names a recipient column. */
  static Optional<Columns> of(Line line, List<FormField> known) {
    List<String> headings = line.cells().stream().map(cell -> plain(cell.text())).toList();
    int recipient = first(RECIPIENT, headings);
    if (recipient < 0 || line.cell(recipient).text().contains("@")) {
      return Optional.empty();
    }
    Map<Integer, FormField> fields = new TreeMap<>();
    for (int index = 0; index < headings.size(); index++) {
      Optional<FormField> field = fieldOf(line.cell(index).text(), known);
      if (field.isPresent()) {
        fields.put(index, field.get());
      }
    }
    int named = first(EXPIRY, headings);
    int expiry = fields.containsKey(named) ? -1 : named;
    return Optional.of(
        new Columns(
            line,
            recipient,
            expiry,
            fields,
            IntStream.range(0, headings.size())
                .filter(
                    index ->
                        index != recipient
                            && index != expiry
                            && !fields.containsKey(index)
                            && !line.cell(index).isEmpty())
                .boxed()
                .toList()));
  }

  String heading(int index) {
    return header.cell(index).text();
  }

  /** Refuses a header by which a value could be lost or no row could be valid. */
  Columns settle(List<FormField> known, Optional<Boolean> includeOthers) {
    Set<Object> seen = new HashSet<>();
    for (int index = 0; index < header.cells().size(); index++) {
      if (!heading(index).isEmpty()
          && !seen.add(fields.containsKey(index) ? fields.get(index) : plain(heading(index)))) {
        throw Failure.invalid(
            "the header in row %d has the column %s twice"
                .formatted(header.number(), Documents.quote(heading(index))));
      }
    }
    List<String> missing =
        known.stream()
            .filter(field -> field.required() && !fields.containsValue(field))
            .map(FormField::name)
            .toList();
    if (!missing.isEmpty()) {
      throw Failure.invalid(
          "the header in row %d has no column for %s"
              .formatted(header.number(), String.join(", ", missing)));
    }
    if (others.isEmpty()
        || !includeOthers
            .or(() -> plainly(known))
            .orElseThrow(
                () ->
                    Question.OTHER_COLUMNS.ask(
                        "the type has no field for " + namesOfOthers(),
                        List.of("ignore", "include")))) {
      return this;
    }
    Map<Integer, FormField> all = new TreeMap<>(fields);
    others.forEach(index -> all.put(index, FormField.text(heading(index))));
    return new Columns(header, recipient, expiry, all, List.of());
  }

  /**
   * Other columns are claims if the type declares none, and are left out, with a note, if none can
   * be a misspelt field or expiry.
   */
  private Optional<Boolean> plainly(List<FormField> known) {
    boolean mayBeExpiry =
        expiry < 0
            && others.stream()
                .anyMatch(index -> plain(heading(index)).matches(".*(exp|valid|until).*"));
    return mayBeExpiry || !fields.values().containsAll(known)
        ? Optional.empty()
        : Optional.of(known.isEmpty());
  }

  String namesOfOthers() {
    return others.stream()
        .limit(20)
        .map(index -> Documents.quote(heading(index)))
        .collect(Collectors.joining(", "));
  }

  private static Optional<FormField> fieldOf(String heading, List<FormField> known) {
    String plain = plain(heading);
    return Stream.<Predicate<FormField>>of(
            field -> field.name().equals(heading),
            field -> plain(field.name()).equals(plain),
            field -> plain(field.title()).equals(plain))
        .map(fits -> known.stream().filter(fits).toList())
        .filter(fitting -> fitting.size() == 1 && !heading.isEmpty())
        .map(fitting -> fitting.get(0))
        .findFirst();
  }

  private static int first(List<String> names, List<String> headings) {
    return names.stream()
        .mapToInt(headings::indexOf)
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static String plain(String heading) {
    var plain = new StringBuilder();
    heading
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(plain::appendCodePoint);
    return plain.toString();
  }
}
